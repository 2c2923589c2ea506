cmake_minimum_required(VERSION 3.16)
project(client CXX)
set(CMAKE_CXX_STANDARD 17)

find_package(Loftsman 0.1 REQUIRED)

add_executable(shared client.cpp)
target_link_libraries(shared PRIVATE Loftsman::egads)

add_executable(static client.cpp)
target_link_libraries(static PRIVATE Loftsman::egads_static)
