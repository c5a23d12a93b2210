import { withStorage } from "../storage.js";

/**
 * The page follows the system's theme until the button is pressed, and then remembers the choice.
 * @param {HTMLElement} button
 */
export function setUpTheme(button) {
  const system = matchMedia("(prefers-color-scheme: dark)");
  let chosen = withStorage(() => localStorage.getItem("theme"));
  const isDark = () => (chosen ? chosen === "dark" : system.matches);
  const show = () => {
    document.documentElement.dataset.theme = isDark() ? "dark" : "light";
    button.textContent = isDark() ? "Light" : "Dark";
    button.title = `Change to the ${isDark() ? "light" : "dark"} theme`;
  };
  button.addEventListener("click", () => {
    const theme = (chosen = isDark() ? "light" : "dark");
    withStorage(() => localStorage.setItem("theme", theme));
    show();
  });
  system.addEventListener("change", show);
  show();
}
