"""Make the page's copy of three.js: the few classes that it uses, as one minified module. Needs npm.

python tools/make_viewer_library.py
"""

import shutil
import subprocess
import tempfile
from pathlib import Path

VENDOR = Path(__file__).resolve().parents[1] / "generator" / "pruzhina" / "web" / "page" / "vendor"
VERSION = "0.187.0"
ENTRY = """
export { BufferAttribute, BufferGeometry, DirectionalLight, DoubleSide, HemisphereLight, Mesh, MeshPhongMaterial,
  PerspectiveCamera, Scene, Vector3, WebGLRenderer } from "three";
export { OrbitControls } from "three/addons/controls/OrbitControls.js";
"""


def main() -> None:
    npm = shutil.which("npm") or "npm"
    with tempfile.TemporaryDirectory() as scratch:
        Path(scratch, "entry.js").write_text(ENTRY, encoding="utf-8")
        subprocess.run([npm, "install", "--prefix", scratch, f"three@{VERSION}", "esbuild"], check=True)
        options = ["--bundle", "--minify", "--format=esm", "--legal-comments=none", f"--outfile={VENDOR / 'three.js'}"]
        banner = f"--banner:js=// three.js {VERSION}, under the MIT licence in LICENSE beside this file."
        subprocess.run([npm, "exec", "--", "esbuild", "entry.js", *options, banner], check=True, cwd=scratch)
        shutil.copy(Path(scratch, "node_modules", "three", "LICENSE"), VENDOR)


if __name__ == "__main__":
    main()
