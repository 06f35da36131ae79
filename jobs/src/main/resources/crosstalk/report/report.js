// Names the row and the column under the pointer in a matrix.
const tip = document.getElementById("tip");
for (const image of document.querySelectorAll("img[data-names]")) {
  const names = JSON.parse(image.dataset.names);
  const at = (offset, length) => names[Math.max(0, Math.min(names.length - 1, Math.floor(offset / length * names.length)))];
  image.addEventListener("mousemove", event => {
    tip.textContent = `row: ${at(event.offsetY, image.clientHeight)}\ncolumn: ${at(event.offsetX, image.clientWidth)}`;
    tip.style.left = `${event.clientX + 14}px`;
    tip.style.top = `${event.clientY + 14}px`;
    tip.hidden = false;
  });
  image.addEventListener("mouseleave", () => { tip.hidden = true; });
}
