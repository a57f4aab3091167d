package plan

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"overhaul/engine/interval"
	"overhaul/model"
	"overhaul/model/records"
	"overhaul/presets"
)

var now = time.Date(2025, 3, 1, 0, 0, 0, 0, time.UTC)

func inDays(days float64) time.Time { return now.Add(time.Duration(days * 24 * float64(time.Hour))) }
func daysTo(t time.Time) float64    { return t.Sub(now).Hours() / 24 }

func scenario(rule string, shape, scale, planned, failure float64, more string) string {
	return fmt.Sprintf(`format = 1
study = "interval"
units.time = "day"
life = { distribution = "weibull", shape = %g, scale = %g }
cost = { preventive = %g, failure = %g, replacement = %g }
[policy]
rule = %q
%s`, shape, scale, planned, failure, 4*planned, rule, more)
}

// square has H = (t/200)², and so the best interval 200·√(100/400) = 100 days.
var square = scenario("minimal", 2, 200, 100, 400, "")

func order(kind records.Type, days float64) records.Order {
	return records.Order{Type: kind, Start: inDays(days)}
}

func asset(scenario string, age float64, more ...records.Order) *records.Asset {
	return &records.Asset{Name: fmt.Sprint("aged ", age), Criticality: 1, Scenario: scenario, Orders: append([]records.Order{order(records.Install, -age)}, more...)}
}

func planned(t testing.TB, o Options, assets ...*records.Asset) *Plan {
	t.Helper()
	p, err := Make(t.Context(), slices.Values(assets), o)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func outlook(t *testing.T, a *records.Asset) *Outlook { return planned(t, Defaults(now), a).Assets[0] }

func near(t *testing.T, what string, got, want, within float64) {
	t.Helper()
	if !(math.Abs(got-want) <= within) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

func TestTheNextJobFollowsThePolicyAndTheHistory(t *testing.T) {
	repair := records.Order{Type: records.CM, Start: inDays(-30), End: inDays(-28)}
	critical := asset(square, 62, repair)
	critical.Criticality = 3
	look := outlook(t, critical)
	near(t, "the date after two days down", daysTo(look.Job.Due), 40, 1e-3)
	near(t, "reliability", look.Reliability.Value, math.Exp(-0.09), 1e-12)
	near(t, "priority", look.Priority, 300*(1-math.Exp(-0.09)), 1e-9)
	// The loss is cf·(t - T)²/θ².
	near(t, "the first week's delay", look.Job.DelayCost(1), 0.49, 1e-4)
	near(t, "the second week's", look.Job.DelayCost(2), 1.47, 1e-4)
	near(t, "a week's delay when 30 days late", outlook(t, asset(square, 130)).Job.DelayCost(1), 0.01*(37*37-30*30), 1e-4)

	for rule, want := range map[string][2]float64{"age": {72, 28}, "block": {40, 28}, "minimal": {40, 60}} {
		look := outlook(t, asset(scenario(rule, 2, 200, 100, 400, "interval = 100"), 500, order(records.PM, -62), repair))
		job := records.Replacement
		if rule == "minimal" {
			job = records.PM
		}
		if look.Job.Type != job {
			t.Errorf("%s: after a PM comes a %s", rule, look.Job.Type)
		}
		near(t, rule+": the date", daysTo(look.Job.Due), want[0], 1e-3)
		near(t, rule+": reliability", look.Reliability.Value, math.Exp(-math.Pow(want[1]/200, 2)), 1e-12)
	}
}

func TestTheCouplerIsReplacedAtItsThirdStop(t *testing.T) {
	s, _ := presets.Load("coupler")
	coupler, age := string(s.Encode()), 0.0
	var stops []float64
	for _, want := range []records.Type{records.PM, records.PM, records.Replacement} {
		a := asset(coupler, age)
		for _, stop := range stops {
			a.Orders = append(a.Orders, order(records.PM, stop-age))
		}
		job := outlook(t, a).Job
		age += daysTo(job.Due)
		if job.Type != want {
			t.Errorf("stop %d is a %s", len(stops)+1, job.Type)
		}
		stops = append(stops, age)
	}
	near(t, "Lopes's life", age, 379, 0.6)
	// A PM that is 48 days late leaves a₁ = 1/7 of that as age, and H = (16/15)·((v + T)⁵ - v⁵)/θ⁵ is still (T₁/θ)⁵.
	v := 200.0 / 7
	near(t, "the cycle after a late PM", daysTo(outlook(t, asset(coupler, 200, order(records.PM, 0))).Job.Due), math.Pow(math.Pow(v, 5)+15.0/16*math.Pow(stops[0], 5), 0.2)-v, 1e-3)
}

func TestAnAssetFollowsTheComponentOfItsName(t *testing.T) {
	const part = "[[component]]\nname = %q\nlife = { distribution = \"weibull\", shape = 2, scale = %d }\nrepair_time = 1\npreventive_time = 0\npreventive_cost = 100\nfailure_cost = 400\n"
	line := "format = 1\nstudy = \"availability\"\nunits.time = \"day\"\nsystem.target = 0\n" + fmt.Sprintf(part+part, "aged 10", 200, "aged 20", 400)
	p := planned(t, Defaults(now), asset(line, 10), asset(line, 20), asset(line, 30))
	near(t, "the first", daysTo(p.Assets[0].Job.Due), 90, 1)
	near(t, "the second", daysTo(p.Assets[1].Job.Due), 180, 1)
	if fault := p.Assets[2].Fault; fault == nil || !strings.Contains(fault.Error(), `no component "aged 30"`) {
		t.Errorf("got %v", fault)
	}
}

func TestCleanInspectionsPushTheDateOut(t *testing.T) {
	r := func(t float64) float64 { return math.Exp(-t * t / 40000) }
	lift := 0.5*(1-r(30)) + 0.5*(r(30)-r(60))
	look := outlook(t, asset(square, 70, order(records.Inspection, -40), order(records.Inspection, -10)))
	near(t, "the date", daysTo(look.Job.Due), 200*math.Sqrt(-math.Log(r(100)-lift))-70, 1e-3)
	near(t, "reliability", look.Reliability.Value, r(70)+lift, 1e-12)
	failed := outlook(t, asset(square, 70, order(records.Inspection, -40), order(records.CM, -10)))
	defect := outlook(t, asset(square, 70, records.Order{Type: records.Inspection, Start: inDays(-3), Defect: true}))
	if look.Job.Reason != ByInspection || failed.Job.Reason != ByPolicy || defect.Job.Reason != ByDefect || !defect.Job.Due.Equal(inDays(-3)) || defect.Priority != 100 {
		t.Errorf("%+v, %+v, %+v", look.Job, failed.Job, defect.Job)
	}
}

func watched(a *records.Asset, value func(day float64) float64) *records.Asset {
	g := records.Gauge{Name: "vibration", Alarm: records.Optional{Value: 7, Known: true}}
	for _, day := range []float64{-48, -41, -30, -28, -20, -11, -9, -1} {
		g.Readings = append(g.Readings, records.Reading{Time: inDays(day), Value: value(day)})
	}
	a.Gauges = []records.Gauge{g}
	return a
}

func TestAForecastCrossingPullsTheDateIn(t *testing.T) {
	rising := func(day float64) float64 { return 6 + day/10 }
	for name, c := range map[string]struct {
		asset *records.Asset
		due   float64
	}{
		"rising":               {watched(asset(square, 50), rising), 10},
		"with no scenario":     {watched(asset("", 50), rising), 10},
		"slowly":               {watched(asset(square, 50), func(day float64) float64 { return 6 + day/100 }), 50},
		"flat":                 {watched(asset(square, 50), func(float64) float64 { return 6 }), 50},
		"past the alarm":       {watched(asset(square, 50), func(day float64) float64 { return 8 + day/10 }), -9},
		"mended since":         {watched(asset(square, 50, order(records.CM, -0.5)), rising), 50},
		"repaired to no avail": {watched(asset(square, 50, order(records.CM, -5)), rising), 10},
		"set back":             {watched(asset(square, 50, order(records.CM, -25)), func(day float64) float64 { return 6 + day/10 + map[bool]float64{true: 6}[day < -25] }), 10},
	} {
		look := outlook(t, c.asset)
		if look.Job.Reason == ByPolicy {
			near(t, name, daysTo(look.Job.Due), c.due, 1e-3)
			continue
		}
		alarm := look.Watches[0].Alarm
		near(t, name, daysTo(alarm.Time), c.due, 0.5)
		near(t, name+", at the early end", daysTo(look.Job.Due), c.due-2, 2)
	}
}

func TestOneBadAssetSpoilsNothing(t *testing.T) {
	other, _ := presets.Load("three-state")
	unborn := asset(square, 0)
	unborn.Orders = nil
	p := planned(t, Defaults(now), asset("not TOML", 1), asset("", 2), asset(string(other.Encode()), 3), asset(strings.Replace(square, `"day"`, `"km"`, 1), 4),
		asset(scenario("minimal", 2, 200, 0, 400, ""), 5), unborn, asset(scenario("age", 0.8, 200, 100, 400, ""), 6), asset(square, 10), asset(square, 120), asset(square, 150))
	var order []string
	for _, a := range p.Assets {
		order = append(order, fmt.Sprint(a.Asset.Name[5:], map[bool]string{true: "!"}[a.Fault != nil], map[bool]string{true: "-"}[a.Job == nil]))
	}
	if got := strings.Join(order, " "); got != "150 120 10 6- 1!- 2!- 3!- 4!- 5!- 0!-" || !errors.Is(p.Assets[5].Fault, ErrNoScenario) || !errors.Is(p.Assets[9].Fault, ErrNoHistory) {
		t.Errorf("got %s", got)
	}
}

func total(p *Plan) (sum Month) {
	for _, m := range p.Months {
		sum = sum.Plus(m)
	}
	return sum
}

func TestTenYearsOfSpendNearTheCostRateOfEveryRule(t *testing.T) {
	o := Defaults(now)
	o.Months = 120
	for rule, more := range map[string]string{"age": "", "block": "", "minimal": "", "chance": "miss_probability = 0.3", "spend": "",
		"rollback": "rollback = 2", "age-factor": "factor = 0.4", "hazard-factor": "factor = 0.9"} {
		text := scenario(rule, 2.5, 20, 100, 900, more)
		s, _ := model.Decode([]byte(text))
		solved, err := interval.Solve(t.Context(), s)
		if err != nil {
			t.Fatal(err)
		}
		near(t, rule, total(planned(t, o, asset(text, 0))).Spend/daysTo(now.AddDate(10, 0, 0))/solved.CostRate, 1, 0.01)
	}
	near(t, "failures with a constant hazard", total(planned(t, o, asset(scenario("age", 1, 50, 100, 900, ""), 30))).Failures, 3653.0/50, 0.2)
}

func TestRenewalsByMonthAgreeWithSimulation(t *testing.T) {
	const runs, shape, scale, every, age = 40_000, 2.5, 110.0, 80.0, 35.0
	o, rng := Defaults(now), rand.New(rand.NewPCG(5, 6))
	o.Months = 6
	for _, rule := range []string{"age", "block"} {
		want := make([]Month, o.Months+12)
		in := func(day float64) *Month { return &want[(inDays(day).Month()+12-now.Month())%12] }
		for range runs {
			for born, stop, day := -age, every-age, 0.0; day < 184; born = day {
				day = born + scale*math.Pow(math.Pow((day-born)/scale, shape)+rng.ExpFloat64(), 1/shape)
				if day > stop {
					in(stop).Replacements += 1.0 / runs
					day, stop = stop, stop+every
				} else if in(day).Failures += 1.0 / runs; rule == "age" {
					stop = day + every
				}
			}
		}
		p := planned(t, o, asset(scenario(rule, shape, scale, 100, 900, "interval = 80"), age))
		for i, m := range p.Months {
			near(t, fmt.Sprint(rule, " failures in month ", i), m.Failures, want[i].Failures, 0.012)
			near(t, fmt.Sprint(rule, " replacements in month ", i), m.Replacements, want[i].Replacements, 0.04)
			near(t, "spares", p.Spares[0].ByMonth[i], m.Failures+m.Replacements, 1e-12)
		}
	}
}

func TestDelayUnderTheAgeRuleIsTheCostOverTheLongRunRate(t *testing.T) {
	text := scenario("age", 3, 200, 100, 900, "")
	s, _ := model.Decode([]byte(text))
	solved, _ := interval.Solve(t.Context(), s)
	// A life that is planned to end at T costs cp·R + cf·(1 - R), and is worth the best rate for as long as it lasts.
	r := func(t float64) float64 { return math.Exp(-math.Pow(t/200, 3)) }
	net := func(t float64) float64 { return 900 - 800*r(t) - solved.CostRate*solved.Unit.Life().MeanUpTo(t) }
	job := outlook(t, asset(text, 40)).Job
	for _, day := range []float64{0, 20, 60, 200} {
		near(t, fmt.Sprint("day ", day), job.extra(24*day), (net(40+day)-net(solved.Interval))/r(40), 0.05)
	}
}

func TestExtremesStayFinite(t *testing.T) {
	o := Defaults(now)
	o.Months, o.Windows = 2, []Window{{Start: inDays(-1), End: inDays(2), Hours: 8}, {Start: inDays(9), End: inDays(10), Hours: 4}}
	var assets []*records.Asset
	for _, rule := range []string{"age", "block", "minimal", "age-factor"} {
		for _, shape := range []float64{0.05, 1, 3, 500} {
			for _, scale := range []float64{1e-12, 1, 1e15} {
				for _, fixed := range []string{"", "interval = 3", "interval = 1e15"} {
					text := scenario(rule, shape, scale, 100, 1e15, fixed)
					assets = append(assets, asset(text, 0), watched(asset(text, 30000, order(records.Inspection, -5)), func(day float64) float64 { return 6 + day }))
				}
			}
		}
	}
	p := planned(t, o, assets...)
	sum := p.ExtraCost + p.Gap + total(p).Spend
	for _, s := range p.Spares {
		sum += s.Stock + s.LeadTimeUse + s.RunOut()
	}
	for _, a := range p.Assets {
		sum += a.Priority + a.Reliability.Value + a.Urgency + a.FailureChance.Value
		if a.Job != nil {
			sum += a.Job.ExtraCost + a.Job.DelayCost(4)
		}
		if math.IsNaN(sum) || math.IsInf(sum, 0) || a.Fault != nil && strings.Contains(a.Fault.Error(), "fault of its own") {
			t.Fatalf("%v, %v in\n%s", sum, a.Fault, a.Asset.Scenario)
		}
	}
}
