// Finds the lesson that a link names: one of the course, or somebody's own.

import { Compiler } from "./compiler.js";
import { DRAFT, openDraft, stored } from "./drafts.js";
import { carrying, pack, unpack } from "./packing.js";
import { savedLesson } from "./saved.js";

/** @import { Bookmark, Course, Lesson } from "../types.js" */

/** What links call a lesson whose text they carry, and one inside the page's own file. */
export const [CARRIED, SAVED] = ["own", "saved"];
/** A lesson that is too long for a link is kept with its tab, under this and its name. */
const LONG = "downwind.lesson.";

/**
 * Whether a link is to a page of the editor's draft, which only this tab can open.
 * @param {string} link one that the lab wrote
 */
export function namesDraft(link) {
  return ["view=lessons", `lesson=${DRAFT}`].every((pair) => link.split("&").includes(pair));
}

export class Library {
  course;
  compiler;
  saved = savedLesson();
  /** @type {Lesson | null} what the editor's text was last compiled to */
  draft = null;
  /** @type {Lesson[]} */
  #long = [];
  /** @type {Map<string, Promise<Lesson>>} by the name and the text */
  #compiled = new Map();

  /**
   * @param {Course} course
   * @param {WebAssembly.Module} module
   */
  constructor(course, module) {
    this.course = course;
    this.compiler = new Compiler(module);
  }

  /** @param {Lesson} lesson */
  isBuiltIn(lesson) {
    return this.course.lessons.includes(lesson);
  }

  /**
   * Rejects with a sentence for the user if there is no such lesson.
   * @param {Bookmark} bookmark
   * @returns {Promise<Lesson | null>} null for the list
   */
  async find({ lesson: name, markdown: packed }) {
    if (name === null) return null;
    if (packed) {
      const damaged = () => Promise.reject(new Error("The lesson in this link is damaged, as when a link is cut short. Ask for it again, or for its file."));
      return this.#compile(name, await unpack(packed).catch(damaged));
    }
    const known = [...this.course.lessons, this.saved, this.draft, ...this.#long].find((lesson) => lesson?.name === name);
    if (known) return known;
    const markdown = name === DRAFT ? openDraft()?.markdown : stored(() => sessionStorage.getItem(LONG + name));
    if (markdown) return this.#compile(name, markdown);
    const isOwn = [CARRIED, SAVED, DRAFT].includes(name.split("-")[0]);
    throw new Error(isOwn ? "This link is to somebody’s own lesson, and does not hold its text. Open the lesson’s file." : `This site has no lesson “${name}”.`);
  }

  /**
   * Compiles somebody's lesson. Its link carries its text, without the comments, if that fits.
   * @param {string} markdown
   */
  async add(markdown) {
    const packed = await pack(await this.compiler.withoutComments(markdown).catch(explain));
    const name = packed ? CARRIED : `${CARRIED}-${Date.now().toString(36)}`;
    const lesson = await this.#compile(name, markdown);
    if (!packed) {
      this.#long.push(lesson);
      stored(() => sessionStorage.setItem(LONG + name, markdown));
    }
    return { lesson, link: carrying(lesson.link, packed), packed };
  }

  /**
   * The same page of the lesson as a link to the draft, by a link that needs no editor.
   * @param {string} link
   * @param {string} markdown the draft's text
   */
  async withDraft(link, markdown) {
    const { lesson, packed } = await this.add(markdown);
    if (lesson.steps.length === 0) return link.replace(/&(lesson|step)=[^&]*/g, "");
    return carrying(link.replace(`lesson=${DRAFT}`, `lesson=${lesson.name}`), packed);
  }

  /**
   * What a link should carry in place of its text, if that text has comments, as in an early link.
   * @param {string} packed
   * @param {Lesson} lesson the one that it gave
   */
  async repacked(packed, lesson) {
    return (await unpack(packed)) === lesson.markdown ? null : pack(lesson.markdown);
  }

  /**
   * @param {string} name
   * @param {string} markdown
   */
  async #compile(name, markdown) {
    const key = `${name} ${markdown}`;
    const lesson = this.#compiled.get(key) ?? this.compiler.compile(name, markdown).catch((fault) => {
      this.#compiled.delete(key);
      return explain(fault);
    });
    this.#compiled.set(key, lesson);
    const { markdown: handedOn } = await lesson;
    // A link to it holds this text, and finds it with its source, for the author to go on editing.
    this.#compiled.set(`${name} ${handedOn}`, lesson);
    return lesson;
  }
}

/**
 * @param {Error} fault
 * @returns {never}
 */
function explain(fault) {
  throw new Error(`The lesson could not be worked out (${fault.message}). Check the connection, and reload the page.`);
}
