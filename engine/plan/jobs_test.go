package plan

import (
	"math"
	"slices"
	"strings"
	"testing"

	"overhaul/engine/life"
	"overhaul/engine/solver"
	"overhaul/model"
	"overhaul/model/records"
)

func names(p *Plan) string {
	var all []string
	for _, a := range p.Assets {
		all = append(all, a.Asset.Name)
	}
	return strings.Join(all, ", ")
}

func named(name string, a *records.Asset) *records.Asset {
	a.Name = name
	return a
}

// daysOf lists when an asset's jobs are done, to the day.
func daysOf(a *Outlook) (days []int) {
	for _, j := range a.Jobs {
		days = append(days, int(math.Round(daysTo(j.When()))))
	}
	return days
}

func withReadings(a *records.Asset, lastDay float64, values ...float64) *records.Asset {
	if a.Gauges == nil {
		a.Gauges = []records.Gauge{{Name: "vibration", Alarm: known(7.1)}}
	}
	g := &a.Gauges[0]
	for i, value := range values {
		g.Readings = append(g.Readings, records.Reading{Time: inDays(lastDay - 7*float64(len(values)-1-i)), Value: value})
	}
	return a
}

func TestAssetsAreRankedByWhatWaitingCosts(t *testing.T) {
	critical := named("critical", asset(square, 97))
	critical.Criticality = 10
	p := planned(t, Defaults(now),
		named("constant hazard", asset(scenario("age", 1, 20, 100, 400, ""), 300)),
		named("later", asset(square, 50)),
		named("due in 3 days", asset(square, 97)),
		named("overdue", asset(square, 110)),
		critical,
		named("running away", withReadings(asset(square, 70), -1, 2, 2.1, 1.9, 2, 2.1, 2, 2.9, 4.3, 6.4)))
	if got := names(p); got != "running away, critical, overdue, due in 3 days, later, constant hazard" {
		t.Fatal(got)
	}
	// The loss of stopping at the age t is cf·(t - T)²/θ², and the chance of a failure is 1 - exp(-ΔH).
	overdue := p.Assets[2]
	near(t, "waiting 14 days", overdue.WaitingCost.Value, 0.01*(24*24-10*10), 1e-3)
	near(t, "the chance", overdue.FailureChance.Value, 1-math.Exp(-(124*124-110*110)/40000.0), 1e-12)
	near(t, "urgency", p.Assets[1].Urgency, 10*0.01*11*11, 1e-2)
	near(t, "a constant hazard", p.Assets[5].FailureChance.Value, 1-math.Exp(-0.7), 1e-12)
	flagged := p.Assets[0]
	near(t, "an alarm's price", flagged.WaitingCost.Value, 400*flagged.AlarmChance.Value, 1e-9)
	if flagged.Job.Reason != ByReading || daysTo(flagged.Job.Due) > 3 || flagged.AlarmChance.Value < 0.8 {
		t.Errorf("%+v, %+v", flagged, flagged.Job)
	}
}

func TestTheChanceOfFailingIsToTheNextWindow(t *testing.T) {
	o := Defaults(now)
	o.Windows = []Window{{Start: inDays(30), End: inDays(31)}, {Start: inDays(-1), End: inDays(1)}, {Start: inDays(2), End: inDays(3)}}
	p := planned(t, o, asset(square, 100))
	near(t, "the chance", p.Assets[0].FailureChance.Value, 1-math.Exp(-(102*102-100*100)/40000.0), 1e-12)
	near(t, "a wait of at least a week", p.Assets[0].WaitingCost.Value, 0.49, 1e-3)
}

func TestInspectionsOnSuccessiveDaysAddWhatTheLastDoes(t *testing.T) {
	var four []records.Order
	for day := -4.0; day < 0; day++ {
		four = append(four, order(records.Inspection, day))
	}
	one := daysTo(outlook(t, asset(square, 70, four[0])).Job.Due)
	near(t, "four against one", daysTo(outlook(t, asset(square, 70, four...)).Job.Due), one, 1.5)
}

func TestEarlierRunsOfTheClassFlagARunAwaySooner(t *testing.T) {
	run := []float64{2, 2.05, 1.95, 2, 2.05, 2, 2.1, 2.25, 2.6, 3.3, 4.7, 7.4}
	pump := func() *records.Asset {
		a := named("pump", withReadings(asset(scenario("age", 1, 900, 100, 400, ""), 57), -1, run[:9]...))
		a.Class = "pumps"
		return a
	}
	assets := []*records.Asset{pump()}
	for n := range 4 {
		mate := withReadings(asset("", 200+float64(n), order(records.Replacement, -120)), -121, run...)
		mate.Class = "pumps"
		assets = append(assets, mate)
	}
	// The earlier runs passed the alarm 20 days after this level.
	learnt := planned(t, Defaults(now), assets...).Assets[0].Watches[0].Alarm
	alone := outlook(t, pump()).Watches[0].Alarm
	near(t, "the alarm", daysTo(learnt.Time), 19, 5)
	if !alone.Latest.IsZero() && !learnt.Latest.Before(alone.Latest) {
		t.Errorf("got %v with the class, and %v alone", learnt, alone)
	}
}

func TestEveryJobInTheHorizonIsPlaced(t *testing.T) {
	o := Defaults(now)
	p := planned(t, o, asset(square, 60))
	if got := daysOf(p.Assets[0]); !slices.Equal(got, []int{40, 140, 240, 340}) {
		t.Errorf("with no windows: %v", got)
	}
	for _, day := range []float64{45, 46, 138, 150, 236} {
		o.Windows = append(o.Windows, Window{Start: inDays(day), End: inDays(day + 0.25), Hours: 4})
	}
	p = planned(t, o, asset(square, 60))
	jobs := p.Assets[0].Jobs
	if got := daysOf(p.Assets[0]); !slices.Equal(got, []int{45, 150, 236, 336}) || jobs[2].Status != Placed || jobs[3].Status != Open {
		t.Errorf("with windows: %v", got)
	}
	near(t, "the second is due an interval after the first is done", daysTo(jobs[1].Due), 145, 1e-3)
	near(t, "what the later jobs add", p.LaterExtraCost, 0.01*(5*5+13.92*13.92), 0.01)
	if !slices.Equal(p.Booked, []float64{4, 0, 0, 4, 4}) {
		t.Errorf("booked %v", p.Booked)
	}
	hourly := planned(t, Defaults(now), asset(scenario("minimal", 2, 200, 100, 400, "interval = 0.1"), 0))
	if a := hourly.Assets[0]; len(a.Jobs) != mostJobsOfOne || !a.MoreJobs {
		t.Errorf("listed %d", len(a.Jobs))
	}
	near(t, "replacements beyond the list", total(hourly).Replacements, 3650, 1)
}

func TestATestFallsDueAnIntervalAfterTheLast(t *testing.T) {
	hidden, _ := life.New(model.Life{Distribution: "exponential", Mean: 1000})
	p := newPolicy(solver.Policy{Life: hidden, ReplacementCost: 300, Inspection: &solver.Inspection{
		Interval: 100, Cost: 50, Test: true, RenewalRate: 0.001,
		CostRate: func(interval float64) float64 { return 50/interval + 0.005*interval },
	}}, 24)
	o := Defaults(now)
	assess := func(a *records.Asset) *Plan {
		plan := &Plan{}
		err := plan.assess(t.Context(), []*records.Asset{a}, []*solved{{policies: []*policy{p}}}, o)
		if err != nil || plan.place(t.Context(), o) != nil || plan.forecast(t.Context(), o) != nil {
			t.Fatal(err)
		}
		return plan
	}
	plan := assess(asset("", 500, order(records.Inspection, -110)))
	a := plan.Assets[0]
	if got := daysOf(a); !slices.Equal(got, []int{-10, 100, 200, 300}) || a.Job.Type != records.Inspection || !a.Job.Test {
		t.Errorf("got %v, %+v", got, a.Job)
	}
	near(t, "the chance of being dead", a.FailureChance.Value, 1-math.Exp(-0.124), 1e-12)
	near(t, "waiting, at 0.005·(L - T)²", a.WaitingCost.Value, 0.005*(24*24-10*10), 0.06)
	near(t, "spend", total(plan).Spend, 4*50+0.365*300, 1e-9)
	near(t, "spares since the last test", plan.Spares[0].LeadTimeUse, 0.2, 1e-3)

	found := assess(asset("", 500, records.Order{Type: records.Inspection, Start: inDays(-2), Defect: true})).Assets[0]
	if j := found.Job; j.Type != records.Replacement || j.Reason != ByDefect || j.Cost.Value != 300 || found.Jobs[1].Type != records.Inspection {
		t.Errorf("got %+v", j)
	}
}
