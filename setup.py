"""Build the kernel where a C compiler is found. Everything else is in pyproject.toml."""

import os
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup

# -O2 builds a little faster, but the kernel then runs several percent slower.
FLAGS = [] if os.name == "nt" else ["-O3", "-g0"]
DIRECTIVES = {"language_level": 3, "cdivision": True, "auto_pickle": False, "binding": False}
KERNEL = Path("gray/kernel")
HEADERS = sorted(path.as_posix() for path in KERNEL.glob("*.h"))

# Every .pyx file in the kernel is a module, so a new one needs no change here.
extensions = cythonize(
    [
        Extension(
            f"gray.kernel.{name}",
            [f"gray/kernel/{name}.pyx"],
            include_dirs=["gray/kernel"],
            depends=HEADERS,  # Cython does not see that one header includes another
            extra_compile_args=FLAGS,
        )
        for name in sorted(path.stem for path in KERNEL.glob("*.pyx"))
    ],
    compiler_directives=DIRECTIVES,
    build_dir="build",
)
for extension in extensions:  # cythonize() does not pass this on
    extension.optional = "CIBUILDWHEEL" not in os.environ  # a wheel for others needs its kernel

setup(ext_modules=extensions, options={"build_ext": {"parallel": os.cpu_count()}})
