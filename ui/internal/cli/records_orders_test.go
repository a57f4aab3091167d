package cli

import (
	"strings"
	"testing"
)

// simulatedOrders is a list of orders as SAP exports it, with a total. The pumps have 3 failures and 2 PMs.
const simulatedOrders = `Order;Order Type;Bas. start date;Equipment;Object type;Total act.costs;Currency
4001;PM02;17.01.2023;P-1;Pump;800,00;EUR
4002;PM02;21.01.2023;P-2;Pump;800,00;EUR
4003;PM01;14.11.2023;P-1;Pump;6.000,00;EUR
4004;PM01;25.01.2024;P-2;Pump;6.000,00;EUR
4005;PM01;20.10.2024;P-1;Pump;6.000,00;EUR
*;;;;;19.600,00;EUR
`

const importOrders = "records import orders.csv --as PM01=CM --as PM02=PM"

// unwrapped joins the lines of a report.
func unwrapped(text string) string { return strings.Join(strings.Fields(text), " ") }

func TestTheClassIsReadFromAMaintenanceSystemsHeading(t *testing.T) {
	headed := func(heading string) string { return strings.Replace(simulatedOrders, "Object type", heading, 1) }
	for _, c := range []struct{ table, before, flags, want string }{
		{table: simulatedOrders, want: "Pump"},
		{table: headed("Technical object type"), want: "Pump"},
		{table: headed("Objektart"), want: "Pump"},
		{table: headed("EQART"), want: "Pump"},
		{table: headed("Tipo de objeto"), want: "Pump"},
		{table: headed("Equipment category"), want: "Pump"},
		{table: headed("ASSETTYPE"), want: "Pump"},
		{table: headed("Classification"), want: "Pump"},
		{table: strings.Replace(headed("Classification"), "Pump", "Leak", 1)},
		{table: strings.ReplaceAll(headed("Classification"), "Pump", "Corrective"), flags: " --column type=2"},
		{table: simulatedOrders, flags: " --column class="},
		{table: simulatedOrders, flags: " --class mine", want: "mine"},
		{table: simulatedOrders, before: "records asset P-1 --class mine", want: "mine"},
	} {
		on := inPlant(t, map[string]string{"orders.csv": c.table})
		if c.before != "" {
			succeed(t, on(c.before)...)
		}
		succeed(t, on(importOrders+c.flags)...)
		summary := result[struct{ Assets []struct{ Class string } }](t, on("records summary --as-of 2025-01-01")...)
		if summary.Assets[0].Class != c.want {
			t.Errorf("%+v: got the class %q", c, summary.Assets[0].Class)
		}
	}
}

func TestAssetsFittedAloneAreToldOnceHowToPool(t *testing.T) {
	on := inPlant(t, map[string]string{"orders.csv": simulatedOrders})
	succeed(t, on(importOrders+" --column class=")...)
	const fit = "records attach --fit --as-of 2025-01-01"
	alone := unwrapped(succeed(t, on(fit)...))
	for _, want := range []string{"2 assets have no class", "no install", "P-2 (1 failure"} {
		if strings.Count(alone, want) != 1 {
			t.Errorf("want %q once in: %s", want, alone)
		}
	}
	succeed(t, on("records asset P-1 P-2 --class pump")...)
	succeed(t, on("records attach --none --asset P-1 --asset P-2")...)
	pooled := unwrapped(succeed(t, on(fit)...))
	if strings.Contains(pooled, "no class") || !strings.Contains(pooled, "pump (3 failures") {
		t.Errorf("got %s", pooled)
	}
}

// The life is 1,000 days give or take 6%, and the PMs were 1,096 days before. So both jobs are overdue, the new
// units outlast the months, and a unit that is replaced takes just one spare.
func TestThePlanCountsTheJobsAndSparesOfItsPolicy(t *testing.T) {
	const scenario = "format = 1\nstudy = 'interval'\n[units]\ntime = 'day'\n[life]\ndistribution = 'weibull'\n" +
		"shape = 20\nscale = 1000\n[cost]\npreventive = 100\nfailure = 1000\n[policy]\nrule = "
	for rule, wants := range map[string][]string{
		"age":     {"Replace P-", "2 jobs and about 2.0 spares by then", "Spares to last 90 days"},
		"block":   {"Replace P-", "2 jobs and about 2.0 spares by then", "Spares to last 90 days"},
		"minimal": {"Service P-", "2 jobs and no spares by then", "take none, since failures are repaired in place"},
	} {
		on := inPlant(t, map[string]string{
			"pump.toml":  scenario + "'" + rule + "'\n",
			"orders.csv": "asset,type,start\nP-1,PM,2022-01-01\nP-2,PM,2022-01-01\nP-3,PM,2024-12-01\n",
		})
		succeed(t, on("records import orders.csv --class pump --zone UTC")...)
		succeed(t, on("records attach pump.toml --class pump")...)
		const releasedUID = "UID:5e5e027db2143326c3e5dc7d6aeb2895-overhaul" // of P-1's job, from the first release
		if !strings.Contains(succeed(t, on("plan --format ics --as-of 2025-01-01")...), releasedUID) {
			t.Errorf("%s: the calendar lacks %s", rule, releasedUID)
		}
		got := unwrapped(succeed(t, on("plan --months 4 --as-of 2025-01-01")...))
		for _, want := range append(wants, "from 2025-05-01 on are beyond the months") {
			if !strings.Contains(got, want) {
				t.Errorf("%s: want %q in: %s", rule, want, got)
			}
		}
	}
}

func TestAnExportGivenToTheWrongCommandLeadsOn(t *testing.T) {
	do := inFolder(t, map[string]string{"orders.csv": simulatedOrders})
	for command, want := range map[string]string{
		"fit":  "overhaul fit orders.csv --as PM02=PM --as PM01=failure",
		"plan": "overhaul records import orders.csv",
	} {
		refused := do(command, "orders.csv")
		if refused.status == 0 || !strings.Contains(unwrapped(refused.stderr), want) {
			t.Errorf("want %q: %+v", want, refused)
		}
	}
	fitted := do("fit", "orders.csv", "--as", "PM02=PM", "--as", "PM01=failure")
	if fitted.status != 0 || !strings.Contains(fitted.stdout, "3 failures") {
		t.Errorf("got %+v", fitted)
	}
}
