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

fill_in = sed -e 's|@VERSION@|$(VERSION)|g' -e 's|@PREFIX@|$(PREFIX)|g' -e 's|@LIBDIR@|$(LIBDIR)|g' \
	-e 's|@INCLUDEDIR@|$(INCLUDEDIR)|g' -e 's|@SYSTEM_LIBS@|$(SYSTEM_LIBS)|g' \
	-e "s|@LIB_TO_INCLUDE@|$$(realpath -ms --relative-to='$(LIBDIR)' '$(INCLUDEDIR)')|g" \
	packaging/$(1).in > '$(DESTDIR)$(LIBDIR)/$(2)/$(1)' && chmod 644 '$(DESTDIR)$(LIBDIR)/$(2)/$(1)'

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

install: all
	install -d '$(DESTDIR)$(BINDIR)' '$(DESTDIR)$(INCLUDEDIR)' '$(DESTDIR)$(LIBDIR)/pkgconfig' \
		'$(DESTDIR)$(LIBDIR)/cmake/lrsearch'
	install -m 755 $(BUILT)/lrsearch '$(DESTDIR)$(BINDIR)'
	install -m 644 include/lrsearch.h include/lrsearch.hpp '$(DESTDIR)$(INCLUDEDIR)'
	install -m 644 $(SEALED) '$(DESTDIR)$(LIBDIR)'
	install -m 755 $(BUILT)/liblrsearch.so '$(DESTDIR)$(LIBDIR)/liblrsearch.so.$(VERSION)'
	ln -sf liblrsearch.so.$(VERSION) '$(DESTDIR)$(LIBDIR)/$(SONAME)'
	ln -sf $(SONAME) '$(DESTDIR)$(LIBDIR)/liblrsearch.so'
	$(call fill_in,lrsearch.pc,pkgconfig)
	$(call fill_in,lrsearch-config.cmake,cmake/lrsearch)
	$(call fill_in,lrsearch-config-version.cmake,cmake/lrsearch)

uninstall:
	rm -f '$(DESTDIR)$(BINDIR)/lrsearch' '$(DESTDIR)$(INCLUDEDIR)'/lrsearch.h \
		'$(DESTDIR)$(INCLUDEDIR)'/lrsearch.hpp '$(DESTDIR)$(LIBDIR)'/pkgconfig/lrsearch.pc \
		$(foreach file,liblrsearch.a liblrsearch.so $(SONAME) liblrsearch.so.$(VERSION),'$(DESTDIR)$(LIBDIR)/$(file)')
	rm -rf '$(DESTDIR)$(LIBDIR)/cmake/lrsearch'
