# find_package(Loftsman) gives the targets Loftsman::egads and Loftsman::egads_static.

if(NOT TARGET Loftsman::egads)
  get_filename_component(_loftsman_prefix "${CMAKE_CURRENT_LIST_DIR}/../../.." ABSOLUTE)

  add_library(Loftsman::egads SHARED IMPORTED)
  set_target_properties(Loftsman::egads PROPERTIES
    IMPORTED_LOCATION "${_loftsman_prefix}/lib/libegads.so"
    IMPORTED_SONAME libegads.so
    INTERFACE_INCLUDE_DIRECTORIES "${_loftsman_prefix}/include")

  add_library(Loftsman::egads_static STATIC IMPORTED)
  set_target_properties(Loftsman::egads_static PROPERTIES
    IMPORTED_LOCATION "${_loftsman_prefix}/lib/libegads.a"
    INTERFACE_INCLUDE_DIRECTORIES "${_loftsman_prefix}/include"
    INTERFACE_LINK_LIBRARIES "m;dl;pthread")

  unset(_loftsman_prefix)
endif()
