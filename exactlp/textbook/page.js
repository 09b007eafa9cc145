"use strict";
// Without this script every step is shown, and so it is in print.
const box = document.querySelector(".steps");
const steps = [...document.querySelectorAll(".step")];

if (steps.length > 1) {
  const [back, next, slider, position, all] =
    ["back", "next", "slider", "position", "all"].map((id) => document.getElementById(id));
  let current = 0;

  const show = (wanted) => {
    current = Math.max(0, Math.min(steps.length - 1, wanted));
    steps.forEach((step, k) => step.classList.toggle("current", k === current));
    slider.value = current;
    position.value = `${current + 1} of ${steps.length}`;
    // A button that is really disabled would lose the keyboard's focus.
    back.setAttribute("aria-disabled", current === 0);
    next.setAttribute("aria-disabled", current === steps.length - 1);
  };
  const go = (wanted) => {
    show(wanted);
    const top = steps[current].getBoundingClientRect().top;
    if (top < 0 || top > innerHeight * 0.7) steps[current].scrollIntoView();
  };

  back.onclick = () => go(current - 1);
  next.onclick = () => go(current + 1);
  slider.max = steps.length - 1;
  slider.oninput = () => go(Number(slider.value));
  all.onclick = () => {
    all.setAttribute("aria-pressed", !box.classList.toggle("stepping"));
    go(current);
  };
  document.addEventListener("keydown", (event) => {
    const move = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (move && !(event.altKey || event.ctrlKey || event.metaKey || event.shiftKey)) {
      event.preventDefault();
      go(current + move);
    }
  });

  box.classList.add("stepping");
  box.querySelector(".controls").hidden = false;
  show(0);
}

// Paper cannot scroll, so a table that is too wide for it is shrunk. The widths, in ems, are those of A4.
addEventListener("beforeprint", () => {
  const stepping = box?.classList.contains("stepping");
  box?.classList.remove("stepping");
  const fits = [...document.querySelectorAll(".wide")].map((wide) => {
    const widest = Math.max(...[...wide.children].map((child) => child.offsetWidth));
    const ems = widest / parseFloat(getComputedStyle(wide).fontSize);
    return [wide, Math.min(1, (wide.closest(".illustrated") ? 27 : 44) / ems)];
  });
  for (const [wide, fit] of fits) wide.style.setProperty("--fit", fit);
  box?.classList.toggle("stepping", stepping);
});
