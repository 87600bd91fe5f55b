import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Browser, chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { folderWith } from '../../reference/testing/files.js';

const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
];

function findChromium() {
  const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, 'chromium'));
  const found = onPath.find(existsSync);
  if (!found) throw new Error('These tests need chromium on PATH. `npm run check` installs it.');
  return found;
}

/** Starts one browser for a file of tests. A page must load with no error, and ask for no other file. */
export function useBrowser() {
  let browser: Browser;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: findChromium(), args: FLAGS });
  });
  afterAll(() => browser?.close());

  return async function open(html, options = {}) {
    const address = pathToFileURL(join(folderWith({ 'page.html': html }), 'page.html')).href;
    const page = await browser.newPage({ offline: true, ...options });
    page.setDefaultTimeout(120_000);
    const complaints = [];
    page.on('console', (message) => complaints.push(message.text()));
    page.on('pageerror', (error) => complaints.push(error.message));
    page.on('request', (request) => request.url() !== address && complaints.push(request.url()));
    await page.goto(address);
    onTestFinished(() => page.close());
    expect(complaints).toEqual([]);
    return page;
  };
}
