// The 3D view of the spring in its three states. The library is loaded when the view is first opened.

import { byId, segments, tr } from "./dom.js";
import { latestOnly, Refused, request } from "./server.js";

const askMesh = latestOnly(1);
const TURN = 0.15; // radians for a key press
let viewer;
let state = 0;

async function makeViewer() {
  const three = await import("./vendor/three.js");
  const canvas = byId("canvas");
  if (!document.createElement("canvas").getContext("webgl2")) return null;
  const renderer = new three.WebGLRenderer({ canvas, antialias: true, alpha: true });
  const camera = new three.PerspectiveCamera(25);
  camera.up.set(0, 0, 1);
  camera.position.set(1, -2, 0.8);
  const lamp = new three.DirectionalLight(0xffffff, 1.9);
  lamp.position.set(-1, 1.5, 1);
  camera.add(lamp, lamp.target);
  const steel = new three.MeshPhongMaterial({ color: 0x7d8da0, specular: 0x555555, shininess: 45, side: three.DoubleSide });
  const spring = new three.Mesh(new three.BufferGeometry(), steel);
  const sky = new three.HemisphereLight(0xffffff, 0x556070, 1.3);
  sky.position.set(0, 0, 1);
  const scene = new three.Scene().add(camera, spring, sky);
  const controls = new three.OrbitControls(camera, canvas);

  function draw() {
    if (!canvas.clientWidth) return;
    renderer.setPixelRatio(devicePixelRatio);
    renderer.setSize(canvas.clientWidth, canvas.clientHeight, false);
    camera.aspect = canvas.clientWidth / canvas.clientHeight;
    camera.updateProjectionMatrix();
    renderer.render(scene, camera);
  }

  let framed = 0;

  function frame({ center, radius }) {
    framed = radius;
    const away = camera.position.clone().sub(controls.target).setLength(5.2 * radius);
    controls.target.copy(center);
    camera.position.copy(center).add(away);
    Object.assign(camera, { near: radius / 20, far: radius * 100 });
    controls.update();
  }

  controls.addEventListener("change", draw);
  new ResizeObserver(draw).observe(canvas);
  canvas.onkeydown = (event) => {
    const [left, up] = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] }[event.key] ?? [];
    if (left === undefined) return;
    event.preventDefault();
    controls.rotateLeft(-left * TURN);
    controls.rotateUp(-up * TURN);
  };

  return (bytes, isNewSpring) => {
    const count = new Uint32Array(bytes, 0, 1)[0];
    const geometry = new three.BufferGeometry();
    geometry.setAttribute("position", new three.BufferAttribute(new Float32Array(bytes, 4, 3 * count), 3));
    geometry.setIndex(new three.BufferAttribute(new Uint32Array(bytes, 4 + 12 * count), 1));
    geometry.computeVertexNormals();
    geometry.computeBoundingSphere();
    spring.geometry.dispose();
    spring.geometry = geometry;
    // Between the states of one spring the camera stands still if it can, so that the deflection is seen.
    if (isNewSpring || geometry.boundingSphere.radius > 1.1 * framed) frame(geometry.boundingSphere);
    draw();
  };
}

function showInstead(text) {
  Object.assign(byId("no-model"), { hidden: !text, textContent: text });
  byId("canvas").hidden = Boolean(text);
}

export function showModel(spec, view, isNewSpring = true) {
  if (!view.states.includes(state)) state = 0;
  const names = [tr("free"), tr("preloaded"), tr("working")];
  const options = names.map((name, k) => [k, name, !view.states.includes(k)]);
  segments(byId("states"), options, state, (chosen) => {
    state = chosen;
    showModel(spec, view, false);
  });
  askMesh.forget();
  if (!view.states.length) return showInstead(view.no_sheet);
  const shown = state;
  askMesh(
    async () => {
      try {
        const mesh = request("page/mesh", { query: { state }, body: spec }).then((response) => response.arrayBuffer());
        return await Promise.all([(viewer ??= makeViewer()), mesh]);
      } catch (error) {
        if (error instanceof Refused) return [null, null, error.message];
        throw error;
      }
    },
    ([show, bytes, refusal]) => {
      showInstead(refusal ?? (show ? "" : tr("This browser cannot show 3D: it has no WebGL 2.")));
      show?.(bytes, isNewSpring);
      byId("model").dataset.state = shown;
    },
  );
}
