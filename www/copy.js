// Copying to the clipboard.

const COPIED_MS = 1600;

/**
 * @param {HTMLButtonElement} button
 * @param {HTMLElement} label says when it is done
 * @param {() => string | Promise<string>} content
 * @param {() => void} refused lets the user copy by hand
 */
export function copyOnClick(button, label, content, refused) {
  const resting = label.textContent;
  let timer = 0;
  button.addEventListener("click", async () => {
    const text = content();
    try {
      // Safari allows writing only during the click, so a text that is there is not waited for.
      await navigator.clipboard.writeText(typeof text === "string" ? text : await text);
    } catch {
      // There is no clipboard on plain HTTP, and a user can refuse it.
      return refused();
    }
    label.textContent = "Copied";
    clearTimeout(timer);
    timer = window.setTimeout(() => (label.textContent = resting), COPIED_MS);
  });
}
