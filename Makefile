# Installs the libraries, headers and command:  make && make install PREFIX=$HOME/.local
# It needs an ELF system with GNU make and binutils.

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
CARGO ?= cargo
CARGO_TARGET_DIR ?= target
NM ?= nm
OBJCOPY ?= objcopy

VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml | head -n 1)
SONAME := liblrsearch.so.0
BUILT := $(CARGO_TARGET_DIR)/release
SEALED := $(BUILT)/sealed/liblrsearch.a
SOURCES := Cargo.toml Cargo.lock build.rs cbindgen.toml $(shell find src -name '*.rs')
# What Rust's standard library needs, when it is linked statically.
SYSTEM_LIBS := -lpthread -ldl -lm

.PHONY: all install uninstall
.DELETE_ON_ERROR:

all: $(SEALED)

# Rust's archive exports its whole runtime, which clashes with any other Rust archive. This links
# what the API needs into one object, and hides every other symbol. It depends on the sources, so
# that `sudo make install` after `make` needs no cargo.
$(SEALED): $(SOURCES) Makefile
	$(CARGO) build --release --locked --target-dir '$(CARGO_TARGET_DIR)'
	mkdir -p $(@D)
	$(LD) -r --gc-sections -o $(@D)/lrsearch.o $(BUILT)/liblrsearch.a \
		$$($(NM) -D --defined-only $(BUILT)/liblrsearch.so | awk '{print "-u", $$3}')
	$(OBJCOPY) -w --keep-global-symbol='lrsearch_*' --strip-unneeded -R .llvmbc -R .llvmcmd -R .group $(@D)/lrsearch.o
	rm -f $@
	$(AR) rcs $@ $(@D)/lrsearch.o

export PREFIX BINDIR LIBDIR INCLUDEDIR DESTDIR VERSION SONAME BUILT SEALED SYSTEM_LIBS

install: all
	sh packaging/install install

uninstall:
	sh packaging/install uninstall
