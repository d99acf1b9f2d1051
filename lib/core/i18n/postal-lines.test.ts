import { expect, test } from "vitest";
import { COUNTRIES } from "@/lib/core/document/currency";
import { postalLines } from "./postal-lines";

test.each([
  ["FI", "00100", "Helsinki", undefined, "street|00100 Helsinki"],
  ["DE", "80331", "München", "Bayern", "street|80331 München|Bayern"],
  ["IT", "00184", "Roma", "RM", "street|00184 Roma RM"],
  ["GB", "RG1 1AA", "Reading", "Berkshire", "street|Reading|Berkshire|RG1 1AA"],
  ["US", "97201", "Portland", "OR", "street|Portland, OR 97201"],
  ["US", "97201", "Portland", undefined, "street|Portland 97201"],
  ["US", "97201", undefined, "OR", "street|OR 97201"],
  ["CA", "K1A 0B1", "Ottawa", "ON", "street|Ottawa ON K1A 0B1"],
  ["BR", "01310-100", "São Paulo", "SP", "street|São Paulo-SP|01310-100"],
  ["HU", "1051", "Budapest", undefined, "Budapest|street|1051"],
  ["JP", "100-0005", "Chiyoda-ku", "Tokyo", "street|Chiyoda-ku, Tokyo|100-0005"],
  ["JP", "100-0005", "千代田区", "東京都", "100-0005|東京都千代田区|street"],
  ["KR", "04524", "중구", "서울특별시", "서울특별시 중구|street|04524"],
])("%s %s %s %s", (country, postalCode, city, region, expected) => {
  expect(postalLines({ lines: ["street"], postalCode, city, region, country }).join("|")).toBe(expected);
});

test.each(["Town", "市"])("no country drops or repeats a part of an address in %s", (city) => {
  for (const country of COUNTRIES) {
    const printed = postalLines({ lines: ["one", "two"], postalCode: "123", city, region: "Shire", country });
    const parts = printed.join("\n").match(new RegExp(`one\ntwo|123|${city}|Shire`, "g"));
    expect(parts?.toSorted(), country).toEqual(["one\ntwo", "123", city, "Shire"].toSorted());
    expect(postalLines({ lines: [], country }), country).toEqual([]);
  }
});
