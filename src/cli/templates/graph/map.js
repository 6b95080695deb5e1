// Zooming and panning. page.js follows this in the same script.
const canvas = document.getElementById('canvas');
const viewport = canvas.parentElement;
/** Keys are set at 13 px. Where they would be under 10 px, the map shows only the names of the slices. */
const SMALLEST_READABLE = 10 / 13;
let zoom = 1;

/** Keeps a point of the window where it is: by default, the middle of the map. */
function zoomTo(wanted, { clientX, clientY } = middleOf(viewport)) {
  const before = canvas.getBoundingClientRect();
  const [x, y] = [(clientX - before.left) / zoom, (clientY - before.top) / zoom];
  zoom = Math.min(2, Math.max(Math.min(fitting(), 0.5), wanted));
  canvas.style.setProperty('--zoom', zoom);
  canvas.classList.toggle('far', zoom < SMALLEST_READABLE);
  const after = canvas.getBoundingClientRect();
  viewport.scrollBy(after.left + x * zoom - clientX, after.top + y * zoom - clientY);
}

function middleOf(element) {
  const { left, top, width, height } = element.getBoundingClientRect();
  return { clientX: left + width / 2, clientY: top + height / 2 };
}

function fitting() {
  const [width, height] = [canvas.style.width, canvas.style.height].map(parseFloat);
  return Math.min(1, (viewport.offsetWidth - 2) / width, (viewport.offsetHeight - 2) / height);
}

// eslint-disable-next-line @typescript-eslint/no-unused-vars -- page.js calls it
function reveal(element) {
  if (zoom < SMALLEST_READABLE) zoomTo(1);
  element.scrollIntoView({ block: 'center', inline: 'center' });
}

for (const button of document.querySelectorAll('[data-zoom]')) {
  const step = button.dataset.zoom;
  button.addEventListener('click', () => zoomTo(step === 'fit' ? fitting() : zoom * step));
}

// A pinch on a touchpad arrives as a wheel with Ctrl.
viewport.addEventListener('wheel', (event) => {
  if (!event.ctrlKey && !event.metaKey) return;
  event.preventDefault();
  zoomTo(zoom * Math.exp(-Math.max(-25, Math.min(25, event.deltaY)) / 100), event);
});

let dragged = 0;
const isADrag = () => dragged > 4;
viewport.addEventListener('pointerdown', () => (dragged = 0));
viewport.addEventListener('pointermove', ({ buttons, pointerType, movementX, movementY }) => {
  if (buttons !== 1 || pointerType !== 'mouse') return;
  dragged += Math.hypot(movementX, movementY);
  if (isADrag()) viewport.scrollBy(-movementX, -movementY);
});
// A click from the keyboard has no `detail`.
viewport.addEventListener('click', (event) => event.detail > 0 && isADrag() && event.stopPropagation());

zoomTo(fitting());
