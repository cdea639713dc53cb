# Targets: all (the default), check, bench, bench-frontier, sweep, fuzz, lint, mpi, check-mpi,
# bench-mpi, install, install-mpi, uninstall, dist, clean.

VERSION := $(shell sed -n 's/.*define RAILPLAN_VERSION "\(.*\)"/\1/p' src/railplan.h)
SONAME := librailplan.so.$(firstword $(subst ., ,$(VERSION)))

BUILD ?= build
CFLAGS ?= -O3 -g
PYTHON ?= python3
MPICC ?= mpicc
OBJCOPY ?= $(shell $(CC) -print-prog-name=objcopy)
# A prefix for running what was built, such as an emulator.
RUNNER ?=
FUZZ_SECONDS ?= 60

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share

LANGUAGE := -std=c11 -D_POSIX_C_SOURCE=200809L -Isrc
WARNINGS := -Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes
# Without contraction every kernel rounds alike, and so searches the same tree.
COMPILE = $(LANGUAGE) $(WARNINGS) -pthread -fPIC -fvisibility=hidden -fno-math-errno \
	-ffp-contract=off $(CPPFLAGS) $(CFLAGS) -MMD -MP
LINK = $(CFLAGS) $(LDFLAGS) -pthread
LIBS := -lm

LIB_SOURCES := $(sort $(wildcard $(patsubst %,src/%/*.c,core enumerate bound bound/* solve read \
	write)))
ifeq ($(filter x86_64-% amd64-%,$(shell $(CC) -dumpmachine)),)
LIB_SOURCES := $(filter-out %_avx2.c %_avx512.c,$(LIB_SOURCES))
endif
objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(sort $(1)))
LIB_OBJECTS := $(call objects,$(LIB_SOURCES))
CLI_OBJECTS := $(call objects,$(wildcard src/cli/*.c))
MPI_OBJECTS := $(call objects,$(wildcard src/mpi/*.c))
UNIT_OBJECTS := $(call objects,$(wildcard tests/unit/*.c))

.PHONY: all check bench bench-frontier sweep fuzz lint mpi check-mpi bench-mpi install \
	install-mpi uninstall dist clean
.DELETE_ON_ERROR:

all: $(BUILD)/railplan $(BUILD)/librailplan.a $(BUILD)/librailplan.so

# Only the kernels may use instructions that some CPUs lack. They are chosen at run time.
%_avx2.o: TARGET := -mavx2
%_avx512.o: TARGET := -mavx512f -mavx512bw -mavx512dq -mavx512vl -mprefer-vector-width=512

$(BUILD)/obj/%.o: %.c Makefile
	@mkdir -p $(@D)
	$(CC) $(COMPILE) $(TARGET) -c $< -o $@

# One object with its internal names made local, so that the archive too exports only railplan_*.
$(BUILD)/librailplan.a: $(LIB_OBJECTS)
	$(CC) -r -nostdlib $^ -o $(BUILD)/obj/railplan.o
	$(OBJCOPY) --localize-hidden $(BUILD)/obj/railplan.o
	$(AR) rcs $@ $(BUILD)/obj/railplan.o

$(BUILD)/librailplan.so: $(LIB_OBJECTS)
	$(CC) $(LINK) -shared -Wl,-soname,$(SONAME) $^ $(LIBS) -o $@
	ln -sf librailplan.so $(BUILD)/$(SONAME)

$(BUILD)/railplan: $(CLI_OBJECTS) $(BUILD)/librailplan.a
	$(CC) $(LINK) $^ $(LIBS) -o $@

# ---- Tests ----

# The unit tests wrap these functions to make them fail.
$(BUILD)/unit-tests: $(UNIT_OBJECTS) $(LIB_OBJECTS)
	$(CC) $(LINK) $(patsubst %,-Xlinker --wrap=%,malloc calloc realloc free pthread_create) \
		$^ $(LIBS) -o $@

check: all $(BUILD)/unit-tests
	@BUILD='$(BUILD)' RUNNER='$(RUNNER)' $(PYTHON) -B tests/run.py cli

$(BUILD)/fuzz-reader: tests/fuzz/reader.c $(wildcard src/read/*.[ch] src/core/*.[ch])
	@mkdir -p $(@D)
	clang $(LANGUAGE) -O1 -g -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all $< \
		$(wildcard src/read/*.c) src/core/city.c src/core/error.c -o $@

fuzz: $(BUILD)/fuzz-reader
	@mkdir -p $(BUILD)/corpus
	$< -max_total_time=$(FUZZ_SECONDS) -timeout=5 -max_len=1024 -dict=tests/fuzz/reader.dict \
		-artifact_prefix=$(BUILD)/ $(BUILD)/corpus tests/samples

lint:
	scripts/lint

# ---- Benchmarks ----

$(BUILD)/baseline $(BUILD)/clock: $(BUILD)/%: bench/%.c
	@mkdir -p $(@D)
	$(CC) $(LANGUAGE) $(WARNINGS) $(CFLAGS) -O3 -march=native $< -o $@

bench: $(BUILD)/railplan $(BUILD)/baseline $(BUILD)/clock
	BUILD='$(BUILD)' $(PYTHON) -B bench/run.py $(or $(ONLY),standard)

bench-frontier sweep: $(BUILD)/railplan
	BUILD='$(BUILD)' $(PYTHON) -B bench/run.py $(or $(ONLY),$(@:bench-%=%))

# ---- MPI, which nothing above needs ----

$(BUILD)/obj/src/mpi/%.o: src/mpi/%.c Makefile
	@command -v $(MPICC) >/dev/null || \
		{ echo '$(MPICC) not found: run scripts/install-deps mpi, or set MPICC' >&2; exit 1; }
	@mkdir -p $(@D)
	$(MPICC) $(COMPILE) -c $< -o $@

$(BUILD)/railplan-mpi: $(MPI_OBJECTS) $(filter-out %/main.o,$(CLI_OBJECTS)) $(LIB_OBJECTS)
	$(MPICC) $(LINK) $^ $(LIBS) -o $@

mpi: $(BUILD)/railplan-mpi

check-mpi: mpi $(BUILD)/railplan
	@BUILD='$(BUILD)' PYTHONPATH=bench $(PYTHON) -B tests/run.py mpi

bench-mpi: mpi $(BUILD)/railplan
	BUILD='$(BUILD)' $(PYTHON) -B bench/run.py $(or $(ONLY),mpi)

# ---- Installing ----

MANDIR = $(DATADIR)/man/man1
COMPLETIONDIR = $(DATADIR)/bash-completion/completions

install: all
	install -d '$(DESTDIR)$(BINDIR)' '$(DESTDIR)$(LIBDIR)/pkgconfig' '$(DESTDIR)$(INCLUDEDIR)' \
		'$(DESTDIR)$(MANDIR)' '$(DESTDIR)$(COMPLETIONDIR)'
	install -m 755 $(BUILD)/railplan '$(DESTDIR)$(BINDIR)'
	install -m 644 $(BUILD)/librailplan.a '$(DESTDIR)$(LIBDIR)'
	install -m 755 $(BUILD)/librailplan.so '$(DESTDIR)$(LIBDIR)/librailplan.so.$(VERSION)'
	ln -sf librailplan.so.$(VERSION) '$(DESTDIR)$(LIBDIR)/$(SONAME)'
	ln -sf $(SONAME) '$(DESTDIR)$(LIBDIR)/librailplan.so'
	install -m 644 src/railplan.h '$(DESTDIR)$(INCLUDEDIR)'
	install -m 644 docs/railplan.1 '$(DESTDIR)$(MANDIR)'
	install -m 644 scripts/completion.bash '$(DESTDIR)$(COMPLETIONDIR)/railplan'
	printf '%s\n' 'prefix=$(PREFIX)' 'libdir=$(LIBDIR)' 'includedir=$(INCLUDEDIR)' '' \
		'Name: railplan' 'Description: Exact solver for placing railroads' 'Version: $(VERSION)' \
		'Cflags: -I$${includedir}' 'Libs: -L$${libdir} -lrailplan' 'Libs.private: -pthread -lm' \
		> $(BUILD)/railplan.pc
	install -m 644 $(BUILD)/railplan.pc '$(DESTDIR)$(LIBDIR)/pkgconfig'

install-mpi: mpi
	install -d '$(DESTDIR)$(BINDIR)'
	install -m 755 $(BUILD)/railplan-mpi '$(DESTDIR)$(BINDIR)'

uninstall:
	rm -f '$(DESTDIR)$(BINDIR)/railplan' '$(DESTDIR)$(BINDIR)/railplan-mpi' \
		$(foreach file,librailplan.a librailplan.so $(SONAME) librailplan.so.$(VERSION) \
			pkgconfig/railplan.pc,'$(DESTDIR)$(LIBDIR)/$(file)') \
		'$(DESTDIR)$(INCLUDEDIR)/railplan.h' '$(DESTDIR)$(MANDIR)/railplan.1' \
		'$(DESTDIR)$(COMPLETIONDIR)/railplan'

dist:
	@mkdir -p $(BUILD)
	git archive --prefix=railplan-$(VERSION)/ -o $(BUILD)/railplan-$(VERSION).tar.gz HEAD

clean:
	rm -rf $(BUILD)

-include $(patsubst %.o,%.d,$(LIB_OBJECTS) $(CLI_OBJECTS) $(MPI_OBJECTS) $(UNIT_OBJECTS))
