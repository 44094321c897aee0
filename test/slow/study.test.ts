import { expect, test } from "vitest";
import {
  extremeCoverage,
  fieldCoverage,
  growthCoverage,
  growthMaterialCoverage,
  kinkCoverage,
  materialCoverage,
  revolvedCoverage,
  tipCoverage,
} from "../study/coverage.js";
import { compressionCoverage } from "../study/compression.js";
import { creepCoverage } from "../study/creep.js";
import { crowdCoverage } from "../study/crowds.js";
import { DYNAMIC_FAMILY_COUNT, dynamicCoverage } from "../study/dynamics.js";
import { EXTREME_FAMILY_COUNT } from "../study/extremes.js";
import { GROWTH_FAMILY_COUNT } from "../study/growth-problems.js";
import { FAMILY_COUNT } from "../study/problems.js";
import { REVOLVED_FAMILY_COUNT } from "../study/revolved.js";
import { solidCompressionCoverage } from "../study/solid-compression.js";

test("on random problems of every family, each error covers the true error", async () => {
  const outcomes = [];
  for (let seed = 1000; seed < 1000 + 3 * FAMILY_COUNT; seed++)
    outcomes.push(...(await tipCoverage(seed, [1e-2, 1e-4, 1e-6, 1e-9])), ...(await fieldCoverage(seed, [1e-2, 1e-5])));
  expect(new Set(outcomes.map(({ family }) => family)).size).toBe(FAMILY_COUNT);
  expect(outcomes.filter(({ share }) => !(share <= 1))).toEqual([]);
  // Rounding may keep an extreme geometry from 1e-9, as long as the run says so.
  expect(outcomes.filter(({ status, tolerance }) => status !== "solved" && tolerance >= 1e-6)).toEqual([]);
});

test("so it does at extreme ratios of size and stiffness", async () => {
  const outcomes = [];
  for (let seed = 0; seed < 2 * EXTREME_FAMILY_COUNT; seed++)
    outcomes.push(...(await extremeCoverage(seed, [1e-2, 1e-4])));
  expect(new Set(outcomes.map(({ family }) => family.split(",")[0])).size).toBe(EXTREME_FAMILY_COUNT);
  expect(outcomes.filter(({ share }) => !(share <= 1))).toEqual([]);
});

test("so do the errors of the life, the path and the final K of random growths", async () => {
  const outcomes = [];
  for (let seed = 40; seed < 40 + GROWTH_FAMILY_COUNT; seed++)
    outcomes.push(...(await growthCoverage(seed, [1e-2, 1e-3])));
  expect(new Set(outcomes.map(({ family }) => family)).size).toBe(GROWTH_FAMILY_COUNT);
  expect(outcomes.filter(({ share, status }) => !(share <= 1) || status !== "solved")).toEqual([]);
});

test.each([11, 12, 29])("and those of the life, the path and T after a short kink, seed %i", async (seed) => {
  const outcomes = await kinkCoverage(seed, [1e-2, 1e-4]);
  expect(outcomes.map(({ subject }) => subject)).toContain("final T");
  expect(outcomes.filter(({ share, status }) => !(share <= 1) || status !== "solved")).toEqual([]);
});

test("and those of K and T in anisotropic and coupled solids", async () => {
  const outcomes = [];
  for (let seed = 0; seed < FAMILY_COUNT; seed++) outcomes.push(...(await materialCoverage(seed, [1e-2, 1e-4])));
  expect(outcomes.length).toBeGreaterThan(3 * FAMILY_COUNT);
  expect(outcomes.filter(({ share, status }) => !(share <= 1) || status !== "solved")).toEqual([]);
});

test("and those of growth in such solids, and under heat", async () => {
  const outcomes = [];
  for (const seed of [1, 3, 5, 9, 12]) outcomes.push(...(await growthMaterialCoverage(seed, [1e-2, 1e-3])));
  expect(new Set(outcomes.map(({ family }) => family.split(", ")[1])).size).toBe(5);
  expect(outcomes.filter(({ share, status }) => !(share <= 1) || status !== "solved")).toEqual([]);
});

test("and those of solids of revolution", async () => {
  const outcomes = [];
  for (let seed = 500; seed < 500 + REVOLVED_FAMILY_COUNT; seed++)
    outcomes.push(...(await revolvedCoverage(seed, [1e-2, 1e-5])));
  expect(new Set(outcomes.map(({ family }) => family)).size).toBe(REVOLVED_FAMILY_COUNT);
  expect(outcomes.filter(({ share, status }) => !(share <= 1) || status !== "solved")).toEqual([]);
});

test("and those of waves and ruptures", async () => {
  const outcomes = [];
  for (const seed of [100, 101, 102, 106, 112]) outcomes.push(...(await dynamicCoverage(seed)));
  expect(new Set(outcomes.map(({ family }) => family)).size).toBe(DYNAMIC_FAMILY_COUNT - 2);
  expect(outcomes.filter(({ share, status }) => !(share <= 1) || status !== "solved")).toEqual([]);
});

test("and those of creep", async () => {
  const outcomes = [];
  for (const seed of [51, 1, 2]) outcomes.push(...(await creepCoverage(seed)));
  expect(new Set(outcomes.map(({ family }) => family)).size).toBe(3);
  expect(outcomes.filter(({ share, status }) => !(share <= 1) || status !== "solved")).toEqual([]);
});

test.each([1, 2, 5, 6, 7, 9, 11, 14])("a compressed matrix gives what a dense one does, seed %i", (seed) => {
  expect(compressionCoverage(seed, [1e-4]).filter(({ share, status }) => !(share <= 1) || status !== "solved")).toEqual(
    [],
  );
});

test.each([0, 1, 5])("and so it does in three dimensions, seed %i", (seed) => {
  expect(solidCompressionCoverage(seed).filter(({ share }) => !(share <= 1))).toEqual([]);
});

test.each([21, 4, 8])("the series of many ellipses give what elements or tighter series do, seed %i", async (seed) => {
  const [{ share, status }] = await crowdCoverage(seed);
  expect([status, share <= 1]).toEqual(["solved", true]);
});
