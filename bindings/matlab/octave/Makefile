# Octave's `pkg install` runs this, and then collects coscos_mex.mex.
MKOCTFILE ?= mkoctfile

coscos_mex.mex:
	@command -v cmake >/dev/null || { echo "coscos needs CMake 3.22 or later to build." >&2; exit 1; }
	cmake -S coscos -B build -G "Unix Makefiles" -DCOSCOS_BUILD_OCTAVE=ON -DCOSCOS_BUILD_CLI=OFF \
	  -DCOSCOS_INSTALL=OFF -DCOSCOS_CUDA=OFF -DCOSCOS_MKOCTFILE="$(firstword $(MKOCTFILE))" \
	  -DCMAKE_DISABLE_FIND_PACKAGE_xsimd=ON -DFETCHCONTENT_SOURCE_DIR_XSIMD="$(CURDIR)/xsimd" \
	  $(COSCOS_CMAKE_ARGS)
	+$(MAKE) -C build coscos_octave
	cp build/octave/coscos_mex.mex .
