import { expect, it } from "vitest";
import { connect, disconnect } from "@/db/client";
import { authenticateApiKey } from "@/lib/accounts/api-keys/authenticate-api-key";
import { issue, openTestServices } from "../services";
import { restoreRelease } from "./restore";

// Its numbers show no year, and both the present year and a later one have a counter.
const { settings, apiKey } = await restoreRelease("0.1");
const db = connect(settings.DATABASE_URL);
await db.$client`update organizations set number_pattern = 'A{N}', reset_yearly = false`;
await db.$client`update number_series set last_year = 2998 where type = 'invoice'`;
await db.$client`insert into number_series
  select 'ser_later', organization_id, type, 2999, 2999, 50, 50 from number_series where type = 'invoice'`;
await disconnect(db);
const services = await openTestServices(settings);

it("a pattern with no year counts on where it did, and now does so for every date", async () => {
  const context = await authenticateApiKey(services, apiKey);
  expect((await issue(context)).number).toBe("A2");
  expect((await issue(context, { issueDate: "2999-01-02" })).number).toBe("A3");
});
