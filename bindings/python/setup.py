"""Builds the self-contained gfl into the wheel. GFL_RUNTIME names another platform than this one, such as osx-arm64."""

import os
import platform
import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

from setuptools import Distribution, setup
from setuptools.command.build_py import build_py

try:
    from setuptools.command.bdist_wheel import bdist_wheel
except ImportError:  # Before setuptools 70.1.
    from wheel.bdist_wheel import bdist_wheel

REPOSITORY = Path(__file__).resolve().parent.parent.parent
WHEEL_PLATFORMS = {
    "linux-x64": "linux_x86_64",
    "linux-arm64": "linux_aarch64",
    "osx-x64": "macosx_12_0_x86_64",
    "osx-arm64": "macosx_12_0_arm64",
    "win-x64": "win_amd64",
    "win-arm64": "win_arm64",
}


def runtime() -> str:
    system = {"Darwin": "osx", "Windows": "win"}.get(platform.system(), platform.system().lower())
    processor = {"x86_64": "x64", "amd64": "x64", "aarch64": "arm64"}.get(platform.machine().lower())
    name = os.environ.get("GFL_RUNTIME", f"{system}-{processor or platform.machine().lower()}")
    if name not in WHEEL_PLATFORMS:
        raise SystemExit(f"gfl has no build for {name}. GFL_RUNTIME takes {', '.join(WHEEL_PLATFORMS)}.")
    return name


def version() -> str:
    settings = REPOSITORY / "Directory.Build.props"
    if not settings.exists():
        raise SystemExit("gfl is built inside its repository, as a wheel: python3 -m build --wheel bindings/python")
    return ElementTree.parse(settings).findtext(".//Version", default="")


class BuildWithProgram(build_py):
    def run(self) -> None:
        if shutil.which("dotnet") is None:
            raise SystemExit("Building gfl needs the .NET 10 SDK. A wheel that is already built needs none.")

        package = Path(self.build_lib).resolve() / "gfl"
        shutil.rmtree(package, ignore_errors=True)
        super().run()
        subprocess.run([
            "dotnet", "publish", REPOSITORY / "src" / "Gfl.Cli", "--self-contained", "--runtime", runtime(),
            "--output", package / "bin", "--artifacts-path", REPOSITORY / "artifacts" / "packaging",
            "--disable-build-servers", "-p:RunAnalyzers=false", "-p:DebugType=none",
        ], check=True)
        shutil.copy(REPOSITORY / "LICENSE", package)


class WheelForAnyPython(bdist_wheel):
    def get_tag(self) -> tuple[str, str, str]:
        return "py3", "none", WHEEL_PLATFORMS[runtime()]


class PlatformDistribution(Distribution):
    def has_ext_modules(self) -> bool:
        return True


# Starting Python would take longer than a small fit, so where there is a shell, the gfl command is a script of that.
has_shell = not runtime().startswith("win")
setup(
    version=version(),
    scripts=["scripts/gfl"] if has_shell else [],
    entry_points={} if has_shell else {"console_scripts": ["gfl = gfl.__main__:main"]},
    distclass=PlatformDistribution,
    cmdclass={"build_py": BuildWithProgram, "bdist_wheel": WheelForAnyPython},
)
