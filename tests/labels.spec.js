import { readFileSync } from "node:fs";

import jsQR from "jsqr";
import { PNG } from "pngjs";

import { picture, poppler, textOf } from "./pdf.js";
import { TABLE, chooseFile, download, expect, field, follow, importStudy, main, open, openLocations, press, result, test } from "./site.js";

async function labels(page, options, names = []) {
  await open(page);
  return page.evaluate(async ([table, options, names]) => {
    const { study } = await arcstep.importTable(new Uint8Array(table), "plant.csv");
    study.locations.push(...names.map((name) => ({ ...study.locations[0], name })));
    return [...(await arcstep.labels(study, options))];
  }, [[...TABLE], options, names]);
}

// In mm, from the stocks' published templates: page, label, top left corner, pitch, and the count across and down.
for (const [stock, [size, label, corner, pitch, count]] of Object.entries({
  "avery-5163": [[215.9, 279.4], [101.6, 50.8], [4.1275, 12.7], [106.3625, 50.8], [2, 5]],
  "avery-5164": [[215.9, 279.4], [101.6, 84.667], [3.969, 12.7], [106.3625, 84.667], [2, 3]],
  "avery-5168": [[215.9, 279.4], [88.9, 127], [12.7, 12.7], [101.6, 127], [2, 2]],
  "avery-l7993": [[210, 297], [99.1, 67.7], [4.65, 13.1], [101.6, 67.7], [2, 4]],
  "roll-4x6": [[101.6, 152.4], [101.6, 152.4], [0, 0], [0, 0], [1, 1]],
})) {
  test(`${stock}: page size, label positions, text and QR code`, async ({ page }) => {
    const pdf = await labels(page, { stock, qr: true }, Array(8).fill("More"));
    const points = String(poppler("pdfinfo", ["-"], pdf)).match(/([\d.]+) x ([\d.]+) pts/).slice(1);
    points.forEach((side, axis) => expect((side * 25.4) / 72).toBeCloseTo(size[axis], 1));
    expect(textOf(pdf)).toMatch(/WARNING[^]*Switchgear Süd[^]*3\.2 cal\/cm²[^]*IEEE\s1584-2018/);
    expect(String(poppler("pdffonts", ["-"], pdf)).match(/Identity-H +yes/g)).toHaveLength(2);

    // At 20 pixels to the mm, the ink of each label reaches to its frame: 2 mm in, and 0.35 mm thick.
    const sheet = picture(pdf, 508);
    for (let position = 0; position < count[0] * count[1]; position++) {
      const origin = [position % count[0], Math.floor(position / count[0])].map((cell, axis) => corner[axis] + cell * pitch[axis]);
      const [x, y, width, height] = [...origin, ...label].map((mm) => Math.round(mm * 20));
      const cut = new PNG({ width: Math.min(width, sheet.width - x), height: Math.min(height, sheet.height - y) });
      PNG.bitblt(sheet, cut, x, y, cut.width, cut.height, 0, 0);
      const ink = [Infinity, Infinity, 0, 0];
      for (let index = 0; index < cut.width * cut.height; index++) {
        if (cut.data[4 * index + 2] > 128) continue;
        [index % cut.width, Math.floor(index / cut.width)].forEach((at, axis) => {
          ink[axis] = Math.min(ink[axis], at);
          ink[axis + 2] = Math.max(ink[axis + 2], at + 1);
        });
      }
      [1.825, 1.825, label[0] - 1.825, label[1] - 1.825].forEach((mm, side) => expect(Math.abs(ink[side] / 20 - mm)).toBeLessThan(0.2));
      if (position === 0) {
        await page.goto(jsQR(new Uint8ClampedArray(cut.data), cut.width, cut.height).data);
        await expect(page.locator(".field-page")).toContainText(/Switchgear Süd.*3\.2 cal\/cm²/);
        await follow(page, "See the steps");
        await expect(result(page)).toContainText("13.343");
      }
    }
  });
}

test("long, Greek and Cyrillic names print whole", async ({ page }) => {
  const names = ["Πίνακας Щит Łódź Việt", "Very long name of a motor control centre ".repeat(5).trim()];
  const text = textOf(await labels(page, { stock: "avery-5163", start: 10, languages: ["fr", "es"] }, names)).replace(/\s+/g, " ");
  for (const words of [...names, "AVERTISSEMENT / ADVERTENCIA"]) expect(text).toContain(words);
});

test("the page asks for the date, lists a failed location and tracks stale labels", async ({ page }) => {
  await open(page, "#/study");
  await importStudy(page, `${TABLE}Broken,99,1,VCB,1,1,1,1,1,1,1\n`);
  await follow(page, "Labels and report");
  await expect(main(page)).toContainText("When was the assessment completed?");
  await field(page, "Assessment date").fill("2026-01-15");
  await field(page, "DANGER above (cal/cm²)").fill("ten");
  await expect(page.getByRole("alert")).toContainText("enter a number");
  await field(page, "DANGER above (cal/cm²)").fill("10");
  await expect(page.locator(".label-sheet")).toContainText("DANGER");
  await expect(main(page)).toContainText("Broken gets no label");
  expect(textOf(await download(page, "Alignment page"))).toContain("Label 6.");
  expect(textOf(await download(page, "Download PDF"))).toContain("2026-01-15");

  await follow(page, "Study");
  await field(page, "Reduced duration, row 2").fill("400");
  await follow(page, "Labels");
  await expect(page.getByRole("row", { name: /Changed since/ })).toHaveText(/Main board/);
  await field(page, "Only new and stale labels").check();
  expect(textOf(await download(page, "Download PDF"))).not.toContain("Switchgear Süd");
});

test("the calculation sheet prints, and so does the report of a study with no plant", async ({ page }) => {
  await open(page);
  await follow(page, "Calculation sheet");
  await expect(page.locator(".document .step-table")).toHaveCount(14);
  expect(textOf(await page.pdf({ format: "A4" }))).toMatch(/Minimum arc rating[^]*Prepared by[^]*Checked by[^]*13\.343/);
  await follow(page, "Study");
  await openLocations(page);
  await follow(page, "Labels and report");
  await follow(page, "Report");
  await field(page, "Full steps").selectOption("For every location");
  const text = textOf(await page.pdf({ format: "Letter" }));
  for (const words of ["ArcStep 0.1.2", "An invented plant", "Time-current curves", "Short-time pickup", "maintenance mode", "Step 14"]) expect(text).toContain(words);
  expect(text).toMatch(/Contents[^]*3\. Fault currents[^]*4\. Device settings[^]*5\. Results/);
  expect(text).not.toMatch(/category|One-line diagram|\byour?\b|and \d+ more/i);
});

async function openSampleLabels(page) {
  await open(page, "#/study");
  await openLocations(page);
  await follow(page, "Labels and report");
  await press(page, "It was today");
}

test("labels count as printed once their file is handed over, and that can be undone", async ({ page }) => {
  await page.addInitScript(() => Object.assign(navigator, {
    standalone: true,
    canShare: () => true,
    share: () => (window.accepts ? Promise.resolve() : Promise.reject(new DOMException("", "AbortError"))),
  }));
  await openSampleLabels(page);
  await press(page, "Download PDF");
  await expect(page.getByRole("alert")).toContainText("do not count as printed");
  await expect(main(page)).toContainText("Up to date0Never printed8");
  await page.evaluate(() => (window.accepts = true));
  await press(page, "Download PDF");
  await expect(main(page)).toContainText("Up to date8Never printed0");
  await expect(page.locator(".warnings li", { hasText: "MCC-1" })).toHaveCount(1);
  await press(page, "Undo: not printed");
  await expect(main(page)).toContainText("Up to date0Never printed8");
});

test("a QR address is mended or refused", async ({ page }) => {
  await openSampleLabels(page);
  await field(page, "QR code to the equipment card").check();
  const address = page.getByLabel("Address that the QR code opens");
  await address.fill("our site");
  await expect(main(page)).toContainText("“our site” is not a web address");
  await expect(page.locator(".label-sheet")).toHaveCount(0);
  await address.fill("example.org/arc/#/labels");
  await expect(main(page)).toContainText("The QR codes open https://example.org/arc/");
  await field(page, "Label stock").selectOption("roll-4x6");
  const label = picture(await download(page, "Download PDF"), 400);
  expect(jsQR(new Uint8ClampedArray(label.data), label.width, label.height).data).toMatch(/^https:\/\/example\.org\/arc\/#\/field\?card=1\./);
});

test("a change of units, language or wording leaves printed labels current, and signs are not counted", async ({ page }) => {
  await open(page, "#/study");
  await chooseFile(page, readFileSync("tests/record/1/study.json"), "study.json");
  await follow(page, "Labels and report");
  await expect(main(page)).toContainText("Never printed0To replace0");
  await field(page, "Distances").selectOption("Feet and inches, then metres");
  await field(page, "Language").selectOption("de");
  await field(page, "Energies in J/cm²").check();
  await expect(page.locator(".label-sheet")).toContainText(/WARNUNG.*J\/cm².*\d ft.* m\).*ArcStep/);
  await field(page, "Boundary signs").check();
  await field(page, "Label stock").selectOption("A4: the whole sheet, for a sign");
  expect(textOf(await download(page, "Download PDF"))).toContain("Lichtbogen-Schutzgrenze");
  await expect(main(page)).not.toContainText("as printed.");
  await expect(main(page)).toContainText("Never printed0To replace0");
});
