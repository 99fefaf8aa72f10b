"""Puts the jar into the wheel, with the options for Java and the example studies. Maven builds the jar if need be."""

import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

JAR = "jobs/target/keycell.jar"
SHARED = [JAR, "bin/spark.options", "bin/tuning.options", "conf", "data"]


def is_stale(project: Path) -> bool:
    jar = project / JAR
    sources = [project / "pom.xml", *project.glob("*/pom.xml"), project / "python/src/keycell/_wire.py"]
    for module in ("solver-core", "jobs"):
        sources += (project / module / "src/main").rglob("*")
    return not jar.exists() or any(source.stat().st_mtime > jar.stat().st_mtime for source in sources)


class JarHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        project = Path(self.root).resolve().parent
        if is_stale(project):
            maven = shutil.which("mvn")
            if maven is None:
                raise RuntimeError("building keycell from its source needs Maven and a JDK, 17 or later; install them")
            options = ["-B", "-q", "-Dquick", "-Dmaven.test.skip", "-pl", "jobs", "-am", "package"]
            subprocess.run([maven, *options], cwd=project, stdin=subprocess.DEVNULL, check=True)
            (project / JAR).touch()
        for name in SHARED:
            build_data["force_include"][str(project / name)] = "keycell/share/" + name.replace("jobs/target/", "")
