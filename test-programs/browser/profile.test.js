// The page of `rebound profile`, driven with clicks and keys.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { before, test } from "node:test";

import { rebound, withPage, writeScratch } from "./browser.js";

function profile(name, program, ...words) {
  writeScratch(`${name}.scm`, program);
  const result = rebound("profile", "-o", `${name}.html`, `${name}.scm`, ...words);
  assert.equal(result.status, 0, result.stderr);
}

before(() => {
  const shares = readFileSync(new URL("../profile/programs/shares.scm", import.meta.url), "utf8");
  profile("time", shares);
  profile("memory", shares, "memory");
});

const bar = (page, name) => page.locator("#flames").getByRole("button", { name, exact: true }).first();

/** Checks a bar's width, in per cent of the graph's. */
async function assertWidth(page, name, expected) {
  const [own, whole] = [await bar(page, name).boundingBox(), await bar(page, "all").boundingBox()];
  const width = (100 * own.width) / whole.width;
  assert.ok(Math.abs(width - expected) <= 5, `${name} has ${width}, and not ${expected}`);
}

test("the bars have their shares, each beneath its caller, and the source is beside them", () =>
  withPage("time.html", async (page) => {
    await assertWidth(page, "half", 50);
    await assertWidth(page, "third", 30);
    await assertWidth(page, "fifth", 20);
    const [half, spin] = [await bar(page, "half").boundingBox(), await bar(page, "spin").boundingBox()];
    assert.deepEqual([spin.x, spin.y], [half.x, half.y + half.height]);
    const graph = await page.locator("#flames").boundingBox();
    assert.ok((await page.locator("#source").boundingBox()).x >= graph.x + graph.width);
    assert.match(await page.textContent("#source .chosen"), /7\(define \(spin/);
    assert.ok(parseFloat(await page.textContent("#source > :nth-child(8) .share")) > 90);
    assert.match(await page.textContent("#summary"), /The collector took \d/);
  }));

test("a click or a key zooms in, and shows the procedure", () =>
  withPage("time.html", async (page) => {
    await bar(page, "third").hover();
    assert.match(await page.textContent("#detail"), /^third \(time\.scm:11\): \d+\.\d%/);
    await bar(page, "third").click();
    await assertWidth(page, "third", 100);
    assert.equal(await bar(page, "half").count(), 0);
    assert.match(await page.textContent("#source .chosen"), /define \(third/);
    await bar(page, "all").focus();
    await page.keyboard.press("Enter");
    await assertWidth(page, "half", 50);
    await page.locator("#procedures").getByText("fifth").click();
    assert.equal(await page.textContent("#flames .chosen"), "fifth");
  }));

test("allocation has a graph of its own", () =>
  withPage("memory.html", async (page) => {
    await page.check("#allocation");
    await assertWidth(page, "vectors", 60);
    await assertWidth(page, "pair", 10);
    assert.match(await page.textContent("#procedures tr"), /vectors/);
  }));

test("it fits a phone", () =>
  withPage(
    "time.html",
    async (page) => {
      assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
      await assertWidth(page, "half", 50);
    },
    { viewport: { width: 390, height: 800 } },
  ));

test("a library has its own file, and its text is never taken for HTML", () => {
  writeScratch(
    "work.sld",
    `(define-library (work) (import (scheme base)) (export </script><img>) (begin
       (define (</script><img> n) (do ((i 0 (+ i 1)) (x 1 (modulo (* x 7) 9973))) ((= i n) x)))))`,
  );
  profile("odd", "(import (scheme base) (scheme write) (work))\n(write (</script><img> 50000000))");
  return withPage("odd.html", async (page) => {
    await bar(page, "</script><img>").click();
    assert.equal(await page.locator("#file option:checked").textContent(), "work.sld");
    assert.equal(await page.locator("img").count(), 0);
  });
});

test("a run with no samples still has a page", () => {
  profile("empty", "(import (scheme base))");
  return withPage("empty.html", async (page) => assert.equal(await bar(page, "all").count(), 1));
});
