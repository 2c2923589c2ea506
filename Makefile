# make                the libraries and the commands, in target/release
# make demo           builds an aircraft, or loads MODEL=file; measures, meshes and draws it into target/demo
# make install        the libraries, headers and program, under PREFIX=dir (/usr/local) and DESTDIR
# make test           the linters and all tests; or one of lint, test-rust, test-c, test-fortran, test-python,
#                     test-manual, test-mpi and test-install
# make test-kernel    the kernel's own tests; ONLY=boolean runs those whose paths have that word
# make trial          target/trial/libegads.so, which is a little slower, and is built again quickly after an edit
# make bench          speed and memory beside OpenCASCADE; BENCH="fillet growth" runs some parts only, and OCCT8=dir
#                     adds the OpenCASCADE 8 of that prefix
# make test-valgrind  the C tests under Valgrind
# make test-extremes  the tests of IRIT, Eagle and LET, with each argument at its extremes too
# make fuzz           fuzzes each reader for SECONDS (600); see docs/limits.md
# make pin            adds new functions, fields and flags to those that the tests hold fixed
# make generate       refreshes include/ and all that is derived from it

TARGET := $(abspath $(or $(CARGO_TARGET_DIR),target))
LIB := $(TARGET)/release
OUT := $(TARGET)/programs
DEMO := $(TARGET)/demo
TIMED := $(TARGET)/bench
PREFIX := /usr/local

# tools/setup makes this virtual environment only if the machine's own Python lacks a tool.
export PATH := $(TARGET)/venv/bin:$(PATH):$(HOME)/.cargo/bin

ifeq ($(origin FC),default)
FC := gfortran
endif
WARNINGS := -Wall -Wextra -Werror
LINK := -L$(LIB) -Wl,-rpath,$(LIB) -legads -lm -pthread
# OpenCASCADE 7.8 renamed its libraries for STEP and IGES.
EXCHANGE = $(if $(wildcard /usr/lib/*/libTKDESTEP.so),TKDESTEP TKDEIGES,TKSTEP TKIGES)
OPENCASCADE = $(addprefix -l,TKernel TKMath TKG3d TKBRep TKTopAlgo TKXSBase $(EXCHANGE))
PYTHON = PYTHONPATH=python:tools/generate LOFTSMAN_LIBRARY=$(LIB)/libegads.so python3
HEADERS := $(wildcard include/* capi-tests/*.h examples/*.h)

TYPED := python/loftsman tools/generate benches $(wildcard examples/*.py) fuzz/seeds.py python/tests/foreign.py \
	tests/install tests/compatibility/interface.py docs/gallery/draw.py
IRIT_TESTS := $(wildcard python/tests/test_irit*.py)
C_TESTS := $(patsubst %,$(OUT)/%,$(basename $(wildcard capi-tests/*.c capi-tests/*.cpp)))
FORTRAN_TESTS := $(patsubst %,$(OUT)/%,$(basename $(wildcard fortran/tests/*.f fortran/tests/*.f90)))

# Runs each program in an empty folder of its own, with the path of the checkout as its argument; under $(2), if given.
run = set -e; for program in $(1); do \
	echo "$$program"; rm -rf "$$program.run"; mkdir "$$program.run"; (cd "$$program.run" && $(2) "$$program" "$(CURDIR)"); done

.PHONY: bench bench-tools pin fuzz install test-manual test-mpi test-install test-valgrind test-extremes
.PHONY: trial test-kernel
.PHONY: library demo generate test lint test-rust test-c test-fortran build-tools test-tools
.PHONY: test-python test-python-kernel test-python-irit

library: | build-tools
	cargo build --release

trial: | build-tools
	cargo rustc --profile trial --lib --crate-type cdylib

demo: $(OUT)/examples/demo $(OUT)/examples/aircraft
	@mkdir -p $(DEMO)
ifndef MODEL
	@rm -f $(DEMO)/aircraft.step
	$(OUT)/examples/aircraft $(DEMO)/aircraft.step
endif
	$< "$(or $(MODEL),$(DEMO)/aircraft.step)" $(DEMO)/mesh.stl
	$(LIB)/loftsman render --force "$(or $(MODEL),$(DEMO)/aircraft.step)" $(DEMO)/picture.png

bench: $(TIMED)/loftsman $(TIMED)/opencascade $(if $(OCCT8),$(TIMED)/opencascade8) $(OUT)/benches/airframe $(OUT)/benches/tiles $(OUT)/benches/lattice
	cp $(OUT)/benches/tiles $(OUT)/benches/lattice $(TIMED)
	cd $(TIMED) && $(OUT)/benches/airframe
	$(PYTHON) benches/run.py $(TIMED) $(if $(OCCT8),--peer opencascade8) $(BENCH)

install: library
	tools/install "$(LIB)" "$(DESTDIR)$(PREFIX)"

generate:
	python3 tools/generate

pin: library | test-tools
	$(PYTHON) tests/compatibility/interface.py

# Much of this uses one processor at a time, so two parts run side by side.
test: test-tools
	@$(MAKE) --no-print-directory --jobs=2 --output-sync=target \
		lint library test-rust test-python test-c test-fortran test-manual test-mpi test-install

lint: | test-tools
	cargo fmt --check --all
	cargo fmt --check --manifest-path fuzz/Cargo.toml
	python3 tools/generate --check
	python3 -m ruff format --check
	python3 -m ruff check
	python3 -m mypy --strict $(TYPED)
	cargo clippy --workspace --all-targets -- -D warnings

# The other crates are tested from C, Fortran and Python.
test-rust: | test-tools
	cargo test --lib $(addprefix --package loftsman-,kernel formats headers)

test-kernel: | build-tools
	cargo test --lib --package loftsman-kernel $(ONLY)

test-c: $(C_TESTS) $(OUT)/examples/demo
	@$(call run,$(C_TESTS))

VALGRIND := UNDER_VALGRIND=1 valgrind --quiet --error-exitcode=1 --fair-sched=yes --leak-check=full \
	--errors-for-leak-kinds=definite,indirect,possible --suppressions=$(CURDIR)/capi-tests/valgrind.supp

test-valgrind: $(C_TESTS)
	@$(call run,$^,$(VALGRIND))

test-extremes: library $(OUT)/examples/vase | test-tools
	SPOIL=all EXAMPLES=$(OUT)/examples $(PYTHON) -m pytest -q -W error $(IRIT_TESTS) $(wildcard python/tests/test_eagle*.py python/tests/test_let*.py)

SECONDS := 600

fuzz: library
	fuzz/run build
	fuzz/run $(SECONDS) $(basename $(notdir $(wildcard fuzz/targets/*.rs)))

test-fortran: $(FORTRAN_TESTS)
	@$(call run,$^)

test-python: test-python-kernel test-python-irit

test-python-irit: library | test-tools
	$(PYTHON) -m pytest -q -W error $(IRIT_TESTS)

test-python-kernel: library $(addprefix $(OUT)/examples/,demo aircraft clearance vase wing_c wing_fortran) $(OUT)/opencascade | test-tools
	DEMO=$(OUT)/examples/demo EXAMPLES=$(OUT)/examples OPENCASCADE=$(OUT)/opencascade \
		$(PYTHON) -m pytest -q -W error $(addprefix --ignore=,$(IRIT_TESTS)) python/tests tests/compatibility

test-manual: library | test-tools
	$(PYTHON) -m pytest -q -W error tests/manual

# Two ranks on this machine alone, which talk through shared memory.
test-mpi: $(OUT)/examples/project_mpi
	OMPI_MCA_plm=isolated mpirun --allow-run-as-root --oversubscribe --mca pml ob1 --mca btl self,vader -n 2 \
		$< examples/duct.egads

test-install: library | test-tools
	python3 -m pytest -q -W error tests/install

build-tools:
	@tools/setup build

test-tools: | build-tools
	@tools/setup test $(TARGET)/venv

bench-tools: | build-tools
	@tools/setup bench $(TARGET)/venv

$(TIMED)/loftsman: benches/loftsman.cpp benches/workloads.cpp benches/kernel.hpp $(HEADERS) | library bench-tools
	@mkdir -p $(@D)
	$(CXX) -std=c++17 $(WARNINGS) -O2 -Iinclude $(filter %.cpp,$^) -o $@ $(LINK)

$(TIMED)/opencascade: benches/opencascade.cpp benches/workloads.cpp benches/kernel.hpp | bench-tools
	@mkdir -p $(@D)
	$(CXX) -std=c++17 $(WARNINGS) -O2 -isystem /usr/include/opencascade $(filter %.cpp,$^) -o $@ $(OPENCASCADE) \
		$(addprefix -l,TKGeomAlgo TKGeomBase TKPrim TKBO TKFillet TKMesh)

$(TIMED)/opencascade8: benches/opencascade.cpp benches/workloads.cpp benches/kernel.hpp | bench-tools
	@mkdir -p $(@D)
	$(CXX) -std=c++17 -Wno-deprecated-declarations -O2 -isystem $(OCCT8)/include/opencascade $(filter %.cpp,$^) -o $@ \
		-L$(OCCT8)/lib -Wl,-rpath,$(abspath $(OCCT8))/lib $(addprefix -l,TKernel TKMath TKG3d TKBRep TKTopAlgo TKXSBase \
		TKDESTEP TKGeomAlgo TKGeomBase TKPrim TKBO TKFillet TKMesh)

$(OUT)/opencascade: tests/opencascade/measure.cpp | test-tools
	@mkdir -p $(@D)
	$(CXX) -std=c++17 $(WARNINGS) -isystem /usr/include/opencascade $< -o $@ $(OPENCASCADE)

$(OUT)/%: %.c $(HEADERS) | library
	@mkdir -p $(@D)
	$(CC) -std=c99 $(WARNINGS) -O1 -Iinclude $< -o $@ $(LINK)

$(OUT)/examples/project_mpi: examples/project_mpi.c $(HEADERS) | library test-tools
	@mkdir -p $(@D)
	mpicc -std=c99 $(WARNINGS) -O1 -Iinclude $< -o $@ $(LINK)

$(OUT)/%: %.cpp $(HEADERS) | library test-tools
	@mkdir -p $(@D)
	$(CXX) -std=c++17 $(WARNINGS) -O1 -Iinclude $< -o $@ $(LINK)

$(OUT)/%: %.f $(HEADERS) | library test-tools
	@mkdir -p $(@D)
	$(FC) -fcray-pointer -Iinclude $< -o $@ $(LINK)

$(OUT)/loftsman.o: fortran/loftsman.f90 | test-tools
	@mkdir -p $(@D)
	$(FC) -std=f2018 $(WARNINGS) -J$(@D) -c $< -o $@

$(OUT)/%: %.f90 $(OUT)/loftsman.o $(HEADERS) | library
	@mkdir -p $(@D)
	$(FC) -fcray-pointer -fcheck=all -Iinclude -I$(OUT) -J$(@D) $< $(OUT)/loftsman.o -o $@ $(LINK)
