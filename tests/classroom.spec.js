import { download, expect, field, follow, goOffline, main, open, press, test } from "./site.js";

const option = (page, question, name) => page.locator(".pick").nth(question).getByRole("button", { name }).click();

test.describe("offline", () => {
  test.use({ serviceWorkers: "allow" });

  test("three students hand in, and the tally is right", async ({ page }) => {
    await goOffline(page);
    await page.goto("#/learn/classroom");
    await field(page, "What an arc flash is").check();
    await press(page, "The calculator’s case");
    await press(page, "Make the link");
    await expect(page.getByRole("alert")).toContainText("Title");
    await field(page, "Title").fill("Week <1>");
    await press(page, "Make the link");
    await expect(page.locator(".qr svg")).toBeVisible();
    const [tally, link] = [page.url(), await field(page, "The link").inputValue()];

    page.on("dialog", (dialog) => dialog.accept());
    const handIn = async (name, firstPick, work) => {
      await page.goto(link);
      await press(page, "Clear it for another student");
      await page.getByRole("link", { name: /What an arc flash is/ }).click();
      for (const pick of [firstPick, "It falls"]) await option(page, 1, pick);
      await option(page, 2, "20 to 45 kA");
      await follow(page, "Next task");
      await work();
      await follow(page, "Back to the assignment");
      await field(page, "Your name").fill(name);
      await expect(main(page)).toContainText("no proof");
      return field(page, "Your code").inputValue();
    };
    const answer = async (text) => {
      await page.getByLabel("Your answer").fill(text);
      await press(page, "Check");
    };
    // Annex D.1's results. Its energy is 13.343 J/cm², which is the wrong unit for the last question.
    const toTheEnd = async () => {
      await page.getByText("Question 1 of").waitFor();
      while (await page.getByText("What incident energy do you report?").isHidden()) for (const name of ["Hint", "Hint", "Show the answer"]) await press(page, name);
      await answer("13.343");
    };
    const ann = await handIn("Ann", "It falls", () => toTheEnd().then(() => answer("3.19")));
    const bo = await handIn("=Bo <i>", "It rises", toTheEnd);
    await handIn("Cy", "It rises", async () => {});
    const file = await download(page, "Save as a file");

    await page.goto(tally);
    await page.getByLabel("Hand-ins").fill([ann, bo, ann, bo.slice(0, -1)].join("\n"));
    const dataTransfer = await page.evaluateHandle((text) => {
      const carried = new DataTransfer();
      carried.items.add(new File([text], "hand-in Cy.txt"));
      return carried;
    }, String(file));
    await page.getByLabel("Hand-ins").dispatchEvent("drop", { dataTransfer });
    await expect(main(page)).toContainText("Handed in3Finished1");
    await page.reload();
    await expect(main(page).locator(".warnings li")).toHaveText([/Line 3: .*“Ann” is here twice/, /Line 4: a damaged hand-in, perhaps from “=Bo <i>”/]);
    for (const name of [/^Ann Yes/, /^=Bo <i> No/, /^Cy No 2 of/, /gap widens.* 2 of 3$/, /energy to report 2 of 2$/, /^Joules for calories 2$/]) {
      await expect(page.getByRole("row", { name })).toHaveCount(1);
    }
    expect(String(await download(page, "Export CSV"))).toMatch(/\r\nAnn,Yes,.*\r\n'=Bo <i>,No,.*Joules for calories.*\r\nCy,No,2,1,/);
  });
});

test("two tabs keep each other's assignments and hand-ins, and a name is text in the tally's CSV", async ({ page, context }) => {
  const other = await context.newPage();
  for (const tab of [page, other]) await open(tab, "#/learn/classroom");
  for (const [tab, title] of [[other, "Week 2"], [page, "Week 1"]]) {
    await field(tab, "What an arc flash is").check();
    await field(tab, "Title").fill(title);
    await press(tab, "Make the link");
  }
  const [link, tally, codes] = [await field(page, "The link").inputValue(), page.url(), []];
  await other.goto(link);
  for (const name of ["Di;=1+1;", "Ed"]) {
    await field(other, "Your name").fill(name);
    codes.push(await field(other, "Your code").inputValue());
  }
  await other.goto(tally);
  for (const [index, tab] of [other, page].entries()) {
    await tab.getByLabel("Hand-ins").press("Control+End");
    await tab.keyboard.insertText(`${codes[index]}\n`);
    await expect(main(page)).toContainText(`Handed in${index + 1}`);
  }
  await page.reload();
  await expect(main(page)).toContainText("Handed in2");
  expect(String(await download(page, "Export CSV"))).toContain("Di;'=1+1;");
  await page.goto("#/learn/classroom");
  for (const name of ["Week 1", "Week 2"]) await expect(page.getByRole("link", { name })).toBeVisible();
});

async function framed(page, site, snippet) {
  await page.route(`${site}course.html`, (route) => route.fulfill({ contentType: "text/html", body: snippet }));
  await page.goto("course.html");
  return page.frameLocator("iframe");
}

test("a step, a lesson and the calculator embed without the navigation", async ({ page, site }) => {
  for (const [address, words] of [["walk-through?step=3", "Step 3 of"], ["lessons?lesson=sides", "Line side and load side"], ["classroom", "3.19"]]) {
    await open(page, `./#/learn/${address}`);
    await page.getByText(/^Embed /).click();
    const frame = await framed(page, site, await field(page, "Snippet").inputValue());
    await expect(frame.locator("main")).toContainText(words);
    await expect(frame.getByRole("navigation")).toHaveCount(0);
    await expect(frame.locator("footer")).toContainText("not approved");
  }
});

test("a frame that denies storage and downloads works on, and says so", async ({ page, site }) => {
  const frame = await framed(page, site, '<iframe sandbox="allow-scripts" src="arcstep.html#/calculator?embed=1" width="1300" height="800"></iframe>');
  await expect(frame.locator(".framed")).toContainText("does not allow storage");
  await frame.getByLabel("Reduced-current duration", { exact: true }).fill("446");
  await expect(frame.locator(".strip")).toContainText("6.38");
  await page.frames()[1].evaluate(() => (location.hash = "#/study"));
  await frame.getByRole("button", { name: "Sample plant" }).click();
  await frame.getByRole("button", { name: "Save as a file" }).first().click();
  await expect(frame.locator(".framed")).toContainText("does not allow downloads");
});

test("a sandboxed frame clears a student's work, and says why it cannot print", async ({ page, site }) => {
  await open(page, "#/learn/classroom");
  await field(page, "What an arc flash is").check();
  await field(page, "Title").fill("Week 1");
  await press(page, "Make the link");
  const { hash } = new URL(await field(page, "The link").inputValue());
  const frame = await framed(page, site, `<iframe sandbox="allow-scripts" src="arcstep.html${hash}&embed=1" width="1300" height="800"></iframe>`);
  await field(frame, "Your name").fill("Ann");
  await press(frame, "Clear it for another student");
  await press(frame, "Yes");
  await expect(field(frame, "Your name")).toHaveValue("");
  await page.frames()[1].evaluate(() => (location.hash = "#/learn/worksheet?seed=1"));
  await frame.getByRole("button", { name: /^Print/ }).click();
  await expect(frame.getByRole("dialog")).toContainText("This frame does not allow printing");
});
