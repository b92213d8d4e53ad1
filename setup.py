"""Build the kernel where a C compiler is found. Everything else is in pyproject.toml."""

import os
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup

KERNEL = Path("gray/kernel")
HEADERS = sorted(path.as_posix() for path in KERNEL.glob("*.h"))
DIRECTIVES = {"language_level": 3, "cdivision": True, "auto_pickle": False, "binding": False}
# -O2 builds a little faster, but the kernel then runs several percent slower.
FLAGS = [] if os.name == "nt" else ["-O3", "-g0"]
CORES = os.cpu_count() or 1


def kernel_modules(processes: int) -> list[Extension]:
    """Translate every .pyx file in the kernel to C. A new one needs no change here."""
    extensions = [
        Extension(
            f"gray.kernel.{path.stem}",
            [path.as_posix()],
            include_dirs=[KERNEL.as_posix()],
            depends=HEADERS,  # Cython does not see that one header includes another
            extra_compile_args=FLAGS,
        )
        for path in sorted(KERNEL.glob("*.pyx"))
    ]
    extensions = cythonize(
        extensions, compiler_directives=DIRECTIVES, build_dir="build", nthreads=processes
    )
    for extension in extensions:  # cythonize() does not pass this on
        extension.optional = "CIBUILDWHEEL" not in os.environ  # a wheel for others needs its kernel
    return extensions


if __name__ == "__main__":  # Cython's worker processes may import this file
    try:
        modules = kernel_modules(processes=min(CORES, 4))  # more would mostly add start-up time
    except (NotImplementedError, OSError):  # some sandboxes allow no pool of processes
        modules = kernel_modules(processes=0)
    setup(ext_modules=modules, options={"build_ext": {"parallel": CORES}})
