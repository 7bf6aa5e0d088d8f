// Copying to the clipboard.

const COPIED_MS = 1600;

/**
 * @param {HTMLButtonElement} button
 * @param {HTMLElement} label says when it is done
 * @param {() => string} content
 * @param {() => void} refused lets the user copy by hand
 */
export function copyOnClick(button, label, content, refused) {
  const resting = label.textContent;
  let timer = 0;
  button.addEventListener("click", async () => {
    const text = content();
    try {
      await navigator.clipboard.writeText(text);
    } catch {
      // There is no clipboard on plain HTTP, and a user can refuse it.
      return refused();
    }
    label.textContent = "Copied";
    clearTimeout(timer);
    timer = window.setTimeout(() => (label.textContent = resting), COPIED_MS);
  });
}
