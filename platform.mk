# All that differs between systems when building. src/platform/platform.c has the same for the code.

PREDEFINED := $(shell $(CC) $(CPPFLAGS) $(CFLAGS) -dM -E -x c /dev/null | cut -d' ' -f2)
has = $(filter $(1),$(PREDEFINED))

ifneq ($(call has,__i386__),)
$(error railplan does not build for 32-bit x86; use a 64-bit compiler)
endif

ifneq ($(call has,__APPLE__),)
PLATFORM_FLAGS := -D_DARWIN_C_SOURCE
PLATFORM_LIBS := -liconv
SHARED := librailplan.dylib
SONAME := librailplan.$(ABI).dylib
SHARED_FILE := librailplan.$(VERSION).dylib
SHARED_FLAGS = -dynamiclib -Wl,-install_name,$(LIBDIR)/$(SONAME)
# Apple's linker makes hidden names local as it joins. A cross linker may be unable to join at all.
ARCHIVE = if $(JOIN); then $(AR) qcs $@ $(JOINED); else $(AR) qcs $@ $^; fi
# A program's own malloc needs no wrapping.
WRAP_FLAGS :=
else
PLATFORM_FLAGS :=
PLATFORM_LIBS :=
SHARED := librailplan.so
SONAME := librailplan.so.$(ABI)
SHARED_FILE := librailplan.so.$(VERSION)
SHARED_FLAGS = -shared -Wl,-soname,$(SONAME)
OBJCOPY ?= $(shell $(CC) -print-prog-name=objcopy)
ARCHIVE = $(JOIN) && $(OBJCOPY) --localize-hidden $(JOINED) && $(AR) qcs $@ $(JOINED)
WRAP_FLAGS := $(patsubst %,-Xlinker --wrap=%,malloc calloc realloc free pthread_create flock rename)
endif

# Every library call must fit a stack of 128 KiB, so a large or unbounded frame stops the build.
LARGEST_FRAME := 24576
STACK_ERRORS := -Werror=vla -Werror=alloca $(if $(call has,__clang__), \
	-Wframe-larger-than=$(LARGEST_FRAME) -Werror=frame-larger-than, \
	-Werror=frame-larger-than=$(LARGEST_FRAME))

JOINED = $(BUILD)/obj/railplan.o
JOIN = $(CC) $(JOIN_FLAGS) -r -nostdlib $^ -o $(JOINED)

# Names can be made local only in machine code, so link-time optimisation must end at the archive.
JOIN_FLAGS := $(filter -flto% -O% -fuse-ld=% --target=% -m%,$(CFLAGS) $(LDFLAGS))
ifeq ($(call has,__clang__),)
JOIN_FLAGS += $(if $(filter -flto%,$(JOIN_FLAGS)),-flinker-output=nolto-rel)
endif
