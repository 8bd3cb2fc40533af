// The 3D view. It is loaded, with three, when someone asks for it.

import * as three from "./vendor/three.js";

const TURN = Math.PI / 18;
const KEYS = {
  ArrowLeft: [TURN, 0, 1], ArrowRight: [-TURN, 0, 1], ArrowUp: [0, TURN, 1], ArrowDown: [0, -TURN, 1],
  "+": [0, 0, 0.85], "=": [0, 0, 0.85], "-": [0, 0, 1 / 0.85],
};

export class Viewer {
  // Throws where there is no WebGL.
  constructor() {
    this.renderer = new three.WebGLRenderer({ antialias: true, alpha: true });
    this.renderer.setPixelRatio(Math.min(devicePixelRatio, 2));
    this.canvas = Object.assign(this.renderer.domElement, { tabIndex: 0, role: "img" });
    this.camera = new three.PerspectiveCamera(26, 1, 0.1, 30);
    const lamp = new three.DirectionalLight(0xffffff, 3.4);
    lamp.position.set(-2, 3, 2);
    this.camera.add(lamp);
    this.scene = new three.Scene().add(this.camera, new three.HemisphereLight(0xffffff, 0x70747c, 2.7));
    this.edges = new three.LineBasicMaterial({ color: 0x20262d });
    this.controls = Object.assign(new three.OrbitControls(this.camera, this.canvas), {
      enablePan: false, minDistance: 1.4, maxDistance: 9,
    });
    this.controls.addEventListener("change", () => this.draw());
    this.canvas.addEventListener("keydown", (event) => this.onKey(event));
    new ResizeObserver(() => this.draw()).observe(this.canvas);
  }

  async show(stage, address) {
    this.canvas.ariaLabel = stage.dataset.label;
    if (this.canvas.parentElement !== stage) stage.replaceChildren(this.canvas);
    if (address === this.address) return;
    this.address = address;
    try {
      const { scene } = await new three.GLTFLoader().loadAsync(address);
      if (address === this.address) this.replace(scene);
    } catch (error) {
      this.address = null;
      throw error;
    }
  }

  // Every product is scaled to one size, so that the viewpoint suits the next one too.
  replace(product) {
    const { Box3, EdgesGeometry, LineSegments, Sphere } = three;
    if (!this.product) this.camera.position.set(product.userData.seen_from_right ? 2.2 : -2.2, 1.7, 3.3);
    this.product?.removeFromParent().traverse((part) => {
      part.geometry?.dispose();
      if (part.isMesh) part.material.dispose();
    });
    const { center, radius } = new Box3().setFromObject(product).getBoundingSphere(new Sphere());
    product.scale.setScalar(1.12 / radius);
    product.position.copy(center).multiplyScalar(-1.12 / radius);
    for (const part of product.children) {
      Object.assign(part.material, { polygonOffset: true, polygonOffsetFactor: 1, polygonOffsetUnits: 1 });
      if (!part.userData.schematic) part.add(new LineSegments(new EdgesGeometry(part.geometry, 35), this.edges));
    }
    this.scene.add(this.product = product);
    this.controls.update();
    this.draw();
  }

  onKey(event) {
    if (!(event.key in KEYS) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    const [around, over, zoom] = KEYS[event.key];
    const place = new three.Spherical().setFromVector3(this.camera.position);
    place.set(place.radius * zoom, place.phi + over, place.theta + around).makeSafe();
    this.camera.position.setFromSpherical(place);
    this.controls.update();
  }

  draw() {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    if (!width) return;
    this.renderer.setSize(width, height, false);
    this.camera.aspect = width / height;
    this.camera.updateProjectionMatrix();
    this.renderer.render(this.scene, this.camera);
  }
}
