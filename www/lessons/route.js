// The list of the lessons: the course in its parts, with the student's progress, and the lessons of others.

import { html } from "../dom.js";
import { nodes } from "../prose.js";
import { progressIn } from "./progress.js";
import { receivedLessons } from "./received.js";

/** @import { Course, CoursePart, Lesson } from "../types.js" */

/**
 * @param {Course} course
 * @param {Lesson | null} saved the lesson that this page was saved with
 * @param {string} fault why the page that was asked for is not shown, if it is not
 */
export function listPage(course, saved, fault) {
  const hasBegun = course.lessons.some((lesson) => progressIn(lesson).includes(true));
  const received = receivedLessons().map(({ title, link }) => html("li", {}, anchor(link, title)));
  return [
    ...(fault ? [html("p", { class: "notice" }, `${fault} The lab is set as the link says.`)] : []),
    ...(saved ? [others("In this file", [entry(saved)])] : []),
    ...(received.length > 0 ? [others("Lessons that you have opened", received, tools(["forget", "Clear this list"]))] : []),
    html("h2", {}, "Lessons"),
    html("p", {}, "Each step sets the lab and asks you to predict. Try it, and then read why."),
    ...(hasBegun ? wayOn(course) : []),
    ...course.route.flatMap((part) => partOf(course, part)),
    tools(["write", "Write a lesson"], ["open", "Open a lesson file"], ...(hasBegun ? [["clear", "Clear my progress"]] : [])),
  ];
}

/**
 * How long a lesson of the course takes, and links to the lessons that it builds on.
 * @param {Course} course
 * @param {Lesson} lesson
 * @param {boolean} isBrief whether those are named by their numbers alone
 */
export function whereabouts({ lessons, route }, lesson, isBrief) {
  const stop = route.flatMap((part) => part.lessons).find(({ name }) => name === lesson.name);
  if (!stop) return "";
  const links = lessons.flatMap(({ name, title, link }, i) =>
    stop.builds_on.includes(name) ? [", ", html("a", { href: `#${link}`, title }, isBrief ? `lesson ${i + 1}` : `${i + 1}. ${title}`)] : [],
  );
  const needs = links.length > 0 ? [" Builds on ", ...links.slice(1), "."] : [];
  return html("p", { class: "whereabouts" }, `About ${stop.minutes} minutes.`, ...needs);
}

/**
 * @param {Course} course
 * @param {CoursePart} part
 */
function partOf(course, { title, about, lessons: stops }) {
  const lessons = course.lessons.filter((lesson) => stops.some(({ name }) => name === lesson.name));
  const entries = lessons.map((lesson) => {
    const count = progressIn(lesson).filter(Boolean).length;
    const progress = count === lesson.steps.length ? "✓ Done" : `${count} of ${lesson.steps.length} steps`;
    const item = entry(lesson);
    if (count > 0) item.firstChild?.after(html("span", { class: "progress" }, progress));
    item.append(whereabouts(course, lesson, true));
    return item;
  });
  const start = `${course.lessons.indexOf(lessons[0]) + 1}`;
  return [html("h3", { class: "part" }, title), html("p", { class: "about" }, about), html("ol", { class: "contents", start }, ...entries)];
}

/**
 * A link to the first open step of the furthest lesson that has been begun, or else of the next lesson.
 * @param {Course} course
 */
function wayOn({ lessons }) {
  const furthest = lessons.findLastIndex((lesson) => progressIn(lesson).includes(true));
  const lesson = [...lessons.slice(furthest), ...lessons].find((lesson) => progressIn(lesson).includes(false));
  if (!lesson) return [html("p", {}, "You have finished every lesson.")];
  const step = progressIn(lesson).indexOf(false);
  return [html("p", {}, anchor(lesson.steps[step].link, `Go on with lesson ${lessons.indexOf(lesson) + 1}, step ${step + 1}`))];
}

/** @param {Lesson} lesson */
function entry({ title, summary, steps }) {
  return html("li", {}, anchor(steps[0].link, title), ...nodes(summary));
}

/**
 * @param {string} title
 * @param {Node[]} entries
 * @param {Node[]} more
 */
function others(title, entries, ...more) {
  const mark = html("p", { class: "own-mark" }, entries.length > 1 ? "These lessons are not Downwind’s own." : "This lesson is not Downwind’s own.");
  return html("div", { class: "own" }, html("h2", {}, title), mark, html("ul", { class: "contents" }, ...entries), ...more);
}

/** @param {string[][]} buttons the name and the label of each */
function tools(...buttons) {
  return html("p", { class: "tools" }, ...buttons.map(([name, label]) => html("button", { type: "button", "data-tool": name }, label)));
}

/**
 * @param {string} link
 * @param {string} text
 */
function anchor(link, text) {
  return html("a", { href: `#${link}` }, text);
}
