# All that differs between systems when building. src/system/platform.c has the same for the code.

PREDEFINED := $(shell $(CC) $(CPPFLAGS) $(CFLAGS) -dM -E -x c /dev/null | cut -d' ' -f2)
has = $(filter $(1),$(PREDEFINED))

ifneq ($(call has,__i386__),)
$(error railplan does not build for 32-bit x86; use a 64-bit compiler)
endif

ifneq ($(call has,__APPLE__),)
PLATFORM_FLAGS := -D_DARWIN_C_SOURCE
PLATFORM_LIBS := -liconv
SHARED := librailplan.dylib
SONAME := librailplan.$(MAJOR).dylib
SHARED_FILE := librailplan.$(VERSION).dylib
SHARED_FLAGS = -dynamiclib -Wl,-install_name,$(LIBDIR)/$(SONAME)
# This linker makes hidden names local by itself, and a program's own malloc needs no wrapping.
LOCALIZE = :
WRAP_FLAGS :=
else
PLATFORM_FLAGS :=
PLATFORM_LIBS :=
SHARED := librailplan.so
SONAME := librailplan.so.$(MAJOR)
SHARED_FILE := librailplan.so.$(VERSION)
SHARED_FLAGS = -shared -Wl,-soname,$(SONAME)
OBJCOPY ?= $(shell $(CC) -print-prog-name=objcopy)
LOCALIZE = $(OBJCOPY) --localize-hidden
WRAP_FLAGS := $(patsubst %,-Xlinker --wrap=%,malloc calloc realloc free pthread_create)
endif

# Names can be made local only in machine code, so link-time optimisation must end at the archive.
JOIN_FLAGS := $(filter -flto% -O% -fuse-ld=% --target=% -m%,$(CFLAGS) $(LDFLAGS))
ifeq ($(call has,__clang__),)
JOIN_FLAGS += $(if $(filter -flto%,$(JOIN_FLAGS)),-flinker-output=nolto-rel)
endif
