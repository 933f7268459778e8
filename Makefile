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
# All of src: the page's assets are compiled in too, and a folder's time shows a removed file.
SOURCES := Cargo.toml Cargo.lock build.rs cbindgen.toml $(shell find src)
# For a static link: what Rust's standard library needs. The archive is one object, so without
# --gc-sections a program would get all of it.
STATIC_FLAGS := -Wl,--gc-sections -lpthread -ldl -lm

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

export PREFIX BINDIR LIBDIR INCLUDEDIR DESTDIR VERSION SONAME BUILT SEALED STATIC_FLAGS

install: all
	sh packaging/install install

uninstall:
	sh packaging/install uninstall
