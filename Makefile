# `make help` lists the targets and their settings.

VERSION := $(shell sed -n 's/.*define RAILPLAN_VERSION "\(.*\)"/\1/p' src/railplan.h)
# The number in the soname changes only when the library loses or changes a function.
ABI := 1

# Set on the command line only, since conda and cross toolchains export a BUILD of their own.
BUILD = build
# Line tables serve a profiler. To follow variables through -O3 too would slow the build by a third.
CFLAGS ?= -O3 -g1
PYTHON ?= python3
MPICC ?= mpicc
# A prefix for running what was built, such as an emulator.
RUNNER ?=
FUZZ_SECONDS ?= 60

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share

# dash and zsh pass PREFIX=~/.local on as it is, and the recipes quote it.
first_folder = $(firstword $(subst /, ,$(1)))
with_home = $(if $(filter ~%,$(firstword $(1))),$(subst ^$(call first_folder,$(1)),$(or \
	$(wildcard $(call first_folder,$(1))),$(error no home folder for $(1))),^$(1)),$(1))
$(foreach name,DESTDIR PREFIX BINDIR LIBDIR INCLUDEDIR DATADIR, \
	$(eval override $(name) := $$(call with_home,$$($(name)))))

include platform.mk

LANGUAGE := -std=c11 -D_POSIX_C_SOURCE=200809L $(PLATFORM_FLAGS) -Isrc
WARNINGS := -Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes $(STACK_ERRORS)
# Without contraction every kernel rounds alike, and so searches the same tree.
COMPILE = $(LANGUAGE) $(WARNINGS) -pthread -fPIC -fvisibility=hidden -fno-math-errno -pipe \
	-ffp-contract=off $(CPPFLAGS) $(CFLAGS) -MMD -MP
LINK = $(CFLAGS) $(LDFLAGS) -pthread
LIBS := -lm $(PLATFORM_LIBS)

LIB_SOURCES := $(sort $(wildcard $(patsubst %,src/%/*.c,platform core system store enumerate bound bound/* \
	solve text read read/layout import write)))
ifeq ($(call has,__x86_64__),)
LIB_SOURCES := $(filter-out %_avx2.c %_avx512.c,$(LIB_SOURCES))
endif
objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(sort $(1)))
LIB_OBJECTS := $(call objects,$(LIB_SOURCES))
CLI_OBJECTS := $(call objects,$(wildcard src/cli/*.c))
CHECK_OBJECTS := $(call objects,$(wildcard src/check/*.c))
MPI_OBJECTS := $(call objects,$(wildcard src/mpi/*.c))
UNIT_OBJECTS := $(call objects,$(wildcard tests/unit/*.c) bench/overrides.c)
COUNTED_OBJECTS := $(LIB_OBJECTS:$(BUILD)/obj/%=$(BUILD)/obj/counted/%)

.PHONY: all help check check-stops check-gdal scaling bench ablate fuzz lint mpi check-mpi install \
	install-mpi uninstall dist clean
.DELETE_ON_ERROR:

# The checker needs 128-bit integers, which every 64-bit system has.
PROGRAMS := $(BUILD)/railplan $(if $(call has,__SIZEOF_INT128__),$(BUILD)/railplan-check)

all: $(PROGRAMS) $(BUILD)/librailplan.a $(BUILD)/$(SHARED)

help:
	@cat docs/make-help.txt
	@$(PYTHON) -B bench/run.py --list

# Each of these files records what the objects were built with. It is rewritten when that changes,
# which makes the objects out of date.
SETTINGS := $(BUILD)/obj/settings
MPI_SETTINGS := $(BUILD)/obj/mpi-settings
define record
ifneq ($$(strip $(2)),$$(shell cat '$(1)' 2>/dev/null))
.PHONY: $(1)
endif
$(1):
	@mkdir -p $$(@D)
	@printf '%s\n' '$$(subst ','\'',$$(strip $(2)))' > $$@
endef
$(eval $(call record,$(SETTINGS),$$(CC) $$(CPPFLAGS) $$(CFLAGS) $$(LDFLAGS)))
$(eval $(call record,$(MPI_SETTINGS),$$(MPICC)))

# Under -j, `make clean all` would delete what it builds.
ifneq ($(filter clean,$(MAKECMDGOALS)),)
.NOTPARALLEL:
endif

# Only the kernels may use instructions that some CPUs lack. They are chosen at run time.
KERNEL_FLAGS :=
%_avx2.o: KERNEL_FLAGS := -mavx2
%_avx512.o: KERNEL_FLAGS := -mavx512f -mavx512bw -mavx512dq -mavx512vl -mprefer-vector-width=512

# Make would then print nothing until the tests start, so each file compiled is a dot.
SILENT_CHECK := $(and $(findstring s,$(firstword -$(MAKEFLAGS))),$(filter check,$(MAKECMDGOALS)))

$(BUILD)/obj/%.o: %.c Makefile $(SETTINGS)
	@mkdir -p $(@D)
	$(CC) $(COMPILE) $(KERNEL_FLAGS) -c $< -o $@
	$(if $(SILENT_CHECK),@printf .)

# One object with its internal names made local, so that the archive too exports only railplan_*.
$(BUILD)/librailplan.a: $(LIB_OBJECTS)
	@rm -f $@
	$(ARCHIVE)

$(BUILD)/$(SHARED): $(LIB_OBJECTS)
	$(CC) $(LINK) $(SHARED_FLAGS) $^ $(LIBS) -o $@
	ln -sf $(SHARED) $(BUILD)/$(SONAME)

$(BUILD)/railplan: $(CLI_OBJECTS) $(LIB_OBJECTS)
	$(CC) $(LINK) $^ $(LIBS) -o $@

$(BUILD)/railplan-check: $(CHECK_OBJECTS)
	$(CC) $(LINK) $^ -o $@

# ---- Tests ----

# The unit tests wrap these functions to make them fail. Their checking.c replaces runtime.c.
$(BUILD)/unit-tests: $(UNIT_OBJECTS) $(LIB_OBJECTS) \
		$(filter-out %/main.o %/runtime.o,$(CHECK_OBJECTS))
	$(CC) $(LINK) $(WRAP_FLAGS) $^ $(LIBS) -o $@

# A part of the random cities, which keeps this quick. CI takes them all.
SOAK ?= 0.1
# A pattern may hold a $, which make would expand.
override ONLY := $(value ONLY)
export ONLY
check: all $(BUILD)/unit-tests $(BUILD)/tuned
	$(if $(SILENT_CHECK),@echo ' built')
	@SOAK='$(SOAK)' BUILD='$(BUILD)' RUNNER='$(RUNNER)' $(PYTHON) -B tests/run.py cli

check-gdal: $(BUILD)/railplan
	@BUILD='$(BUILD)' $(PYTHON) -B tests/run.py gdal

# The library again, with a call at every basic block.
$(BUILD)/obj/counted/%.o: %.c Makefile $(SETTINGS)
	@mkdir -p $(@D)
	$(CC) $(COMPILE) $(KERNEL_FLAGS) -fsanitize-coverage=trace-pc -c $< -o $@

$(BUILD)/stop-tests: $(BUILD)/obj/tests/stops/main.o $(COUNTED_OBJECTS)
	$(CC) $(LINK) $^ $(LIBS) -o $@

check-stops: $(BUILD)/stop-tests
	timeout 900 $<

FUZZERS := $(addprefix $(BUILD)/fuzz-,reader checkpoint checker)
FUZZ_BUILD = clang $(LANGUAGE) -O1 -g -fsanitize=fuzzer,address,undefined \
	-fno-sanitize-recover=all $(filter %.c,$^) $(LIBS) -o $@

$(BUILD)/fuzz-reader $(BUILD)/fuzz-checkpoint: $(BUILD)/fuzz-%: tests/fuzz/%.c \
		$(filter-out %_avx2.c %_avx512.c,$(LIB_SOURCES)) $(wildcard src/*/*.h src/bound/*/*.h)
	@mkdir -p $(@D)
	$(FUZZ_BUILD) -DPORTABLE_ONLY

$(BUILD)/fuzz-checker: tests/fuzz/checker.c tests/unit/checking.c \
		$(filter-out %/main.c %/runtime.c,$(wildcard src/check/*))
	@mkdir -p $(@D)
	$(FUZZ_BUILD)

fuzz: $(addprefix fuzz-,reader checkpoint checker)

fuzz-%: $(BUILD)/fuzz-%
	@mkdir -p $(BUILD)/corpus-$*
	$< -max_total_time=$(FUZZ_SECONDS) -timeout=10 -max_len=$(if $(filter reader,$*),1024,16384) \
		-artifact_prefix=$(BUILD)/ $(BUILD)/corpus-$* \
		$(if $(filter reader,$*),-dict=tests/fuzz/reader.dict tests/samples,tests/formats)

lint:
	scripts/lint

# ---- Benchmarks ----

$(BUILD)/baseline: bench/baseline.c $(SETTINGS)
	@mkdir -p $(@D)
	$(CC) $(LANGUAGE) $(WARNINGS) $(CFLAGS) -O3 -march=native $< -o $@

$(BUILD)/replay: $(call objects,bench/replay.c bench/overrides.c) $(LIB_OBJECTS)
	$(CC) $(LINK) $^ $(LIBS) -o $@

$(BUILD)/tuned: $(call objects,bench/tuned.c bench/overrides.c) \
		$(filter-out %/main.o,$(CLI_OBJECTS)) $(LIB_OBJECTS)
	$(CC) $(LINK) $^ $(LIBS) -o $@

scaling: $(BUILD)/railplan $(BUILD)/baseline
	@BUILD='$(BUILD)' $(PYTHON) -B bench/scaling.py

bench: all $(BUILD)/baseline $(BUILD)/replay $(filter mpi,$(ONLY))
	@BUILD='$(BUILD)' $(PYTHON) -B bench/run.py $$ONLY

ablate: all $(BUILD)/replay $(BUILD)/tuned
	@BUILD='$(BUILD)' $(PYTHON) -B bench/ablate.py

# ---- MPI, which nothing above needs ----

$(MPI_OBJECTS): $(BUILD)/obj/%.o: %.c Makefile $(SETTINGS) $(MPI_SETTINGS)
	@command -v $(MPICC) >/dev/null || \
		{ echo '$(MPICC) not found: run scripts/install-deps mpi, or set MPICC' >&2; exit 1; }
	@mkdir -p $(@D)
	$(MPICC) $(COMPILE) -c $< -o $@

$(BUILD)/railplan-mpi: $(MPI_OBJECTS) $(filter-out %/main.o,$(CLI_OBJECTS)) $(LIB_OBJECTS)
	$(MPICC) $(LINK) $^ $(LIBS) -o $@

$(BUILD)/tuned-mpi: $(call objects,tests/mpi/tuned_mpi.c bench/overrides.c) \
		$(filter-out %/main.o,$(MPI_OBJECTS) $(CLI_OBJECTS)) $(LIB_OBJECTS)
	$(MPICC) $(LINK) $^ $(LIBS) -o $@

mpi: $(BUILD)/railplan-mpi

check-mpi: mpi $(BUILD)/railplan $(BUILD)/tuned-mpi
	@BUILD='$(BUILD)' PYTHONPATH=bench $(PYTHON) -B tests/run.py mpi

# ---- Installing ----

MANDIR = $(DATADIR)/man/man1
COMPLETIONDIR = $(DATADIR)/bash-completion/completions

install: all
	install -d '$(DESTDIR)$(BINDIR)' '$(DESTDIR)$(LIBDIR)/pkgconfig' '$(DESTDIR)$(INCLUDEDIR)' \
		'$(DESTDIR)$(MANDIR)' '$(DESTDIR)$(COMPLETIONDIR)'
	install -m 755 $(PROGRAMS) '$(DESTDIR)$(BINDIR)'
	install -m 644 $(BUILD)/librailplan.a '$(DESTDIR)$(LIBDIR)'
	install -m 755 $(BUILD)/$(SHARED) '$(DESTDIR)$(LIBDIR)/$(SHARED_FILE)'
	ln -sf $(SHARED_FILE) '$(DESTDIR)$(LIBDIR)/$(SONAME)'
	ln -sf $(SONAME) '$(DESTDIR)$(LIBDIR)/$(SHARED)'
	install -m 644 src/railplan.h '$(DESTDIR)$(INCLUDEDIR)'
	install -m 644 docs/railplan.1 docs/railplan-check.1 '$(DESTDIR)$(MANDIR)'
	install -m 644 scripts/completion.bash '$(DESTDIR)$(COMPLETIONDIR)/railplan'
	printf '%s\n' 'prefix=$(PREFIX)' 'libdir=$(LIBDIR)' 'includedir=$(INCLUDEDIR)' '' \
		'Name: railplan' 'Description: Exact solver for placing railroads' 'Version: $(VERSION)' \
		'Cflags: -I$${includedir}' 'Libs: -L$${libdir} -lrailplan' 'Libs.private: -pthread $(LIBS)' \
		> $(BUILD)/railplan.pc
	install -m 644 $(BUILD)/railplan.pc '$(DESTDIR)$(LIBDIR)/pkgconfig'

install-mpi: mpi
	install -d '$(DESTDIR)$(BINDIR)'
	install -m 755 $(BUILD)/railplan-mpi '$(DESTDIR)$(BINDIR)'

uninstall:
	rm -f $(foreach file,railplan railplan-check railplan-mpi,'$(DESTDIR)$(BINDIR)/$(file)') \
		'$(DESTDIR)$(MANDIR)/railplan-check.1' \
		$(foreach file,librailplan.a $(SHARED) $(SONAME) $(SHARED_FILE) \
			pkgconfig/railplan.pc,'$(DESTDIR)$(LIBDIR)/$(file)') \
		'$(DESTDIR)$(INCLUDEDIR)/railplan.h' '$(DESTDIR)$(MANDIR)/railplan.1' \
		'$(DESTDIR)$(COMPLETIONDIR)/railplan'

dist:
	@test -e .git || { echo 'make dist packs the last commit, so it needs a git checkout' >&2; exit 1; }
	@mkdir -p $(BUILD)
	git archive --prefix=railplan-$(VERSION)/ -o $(BUILD)/railplan-$(VERSION).tar.gz HEAD

OBJECTS := $(LIB_OBJECTS) $(CLI_OBJECTS) $(CHECK_OBJECTS) $(MPI_OBJECTS) $(UNIT_OBJECTS) \
	$(COUNTED_OBJECTS) $(BUILD)/obj/tests/stops/main.o $(JOINED) \
	$(call objects,bench/replay.c bench/tuned.c tests/mpi/tuned_mpi.c)

# Only what was built, whatever else BUILD holds. Benchmark results and fuzzing corpora stay.
clean:
	rm -f $(OBJECTS) $(OBJECTS:.o=.d) $(SETTINGS) $(MPI_SETTINGS) $(FUZZERS) \
		$(addprefix $(BUILD)/,railplan railplan-check \
		railplan-mpi librailplan.a $(SHARED) $(SONAME) railplan.pc unit-tests stop-tests baseline \
		replay tuned tuned-mpi railplan-$(VERSION).tar.gz)
	@for folder in $(sort $(dir $(OBJECTS))); do echo "$$folder"; done | sort -r | \
		while read -r folder; do rmdir "$$folder" "$${folder%/*/}" 2>/dev/null; done; \
		rmdir '$(BUILD)' 2>/dev/null; true

-include $(OBJECTS:.o=.d)
