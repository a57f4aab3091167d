package plant

import (
	"bytes"
	"context"
	"encoding/csv"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"overhaul/engine/plan"
	"overhaul/model"
	"overhaul/model/records"
)

// DemoTitle labels the demo wherever it is shown.
const DemoTitle = "Simulated demo plant"

// demoClass is like units with a Weibull life in days, which have had planned work about every so many days.
type demoClass struct {
	name, policy        string // with no policy, the class has no scenario
	criticality         int
	shape, scale, every float64
	planned, failure    float64
	hours               float64
	assets              []demoAsset
}

// demoAsset is one unit, with the days since its last planned work.
type demoAsset struct {
	name        string
	idle        float64
	inspections int
	jobHours    float64
	gauge       demoGauge
}

// demoGauge drifts from one value to another over that time.
type demoGauge struct {
	name, unit             string
	alert, alarm, from, to float64
}

var demoClasses = []demoClass{
	{"pump", model.Age, 2, 2.8, 420, 300, 900, 5200, 4, []demoAsset{
		{"P-101", 120, 0, 0, demoGauge{"vibration", "mm/s", 4.5, 7.1, 2.2, 2.2}}, {name: "P-102", idle: 231},
		{"P-103", 125, 0, 0, demoGauge{"vibration", "mm/s", 4.5, 7.1, 1.9, 6}}, {name: "P-104", idle: 178}, {name: "P-105", idle: 40}}},
	{"fan", model.Minimal, 1, 2.4, 300, 240, 450, 1400, 3, []demoAsset{{name: "F-201", idle: 172}, {name: "F-202", idle: 150, inspections: 2}, {name: "F-203", idle: 60}}},
	{"gearbox", model.Threshold, 3, 3.2, 380, 260, 1100, 6000, 8, []demoAsset{
		{name: "G-301", idle: 62}, {"G-302", 50, 0, 0, demoGauge{"oil pressure", "bar", 2.5, 2, 3.6, 3.2}}, {name: "G-303", idle: 25, jobHours: 14}}},
	{"drive", model.Age, 1, 1, 260, 900, 700, 1500, 2, []demoAsset{{name: "D-401", idle: 90}}},
	{"conveyor", "", 1, 2.6, 210, 260, 600, 2600, 5, []demoAsset{{name: "C-501", idle: 70}, {name: "C-502", idle: 110}}},
}

func (c demoClass) scenario() string {
	study, rest := "interval", "[cost]\npreventive = %g\nfailure = %g\n\n[policy]\nrule = %q"
	if c.policy == model.Threshold {
		study, rest = "sequential", "[repair]\nage_factor = 0.15\n\n[cost]\nreplacement = 14000\npreventive = %g\nminimal_repair = %g\n\n[policy]\nrule = %q"
	}
	return fmt.Sprintf("format = 1\nstudy = %q\ntitle = \"Simulated %s\"\n\n[units]\ntime = \"day\"\ncurrency = \"€\"\n\n[life]\ndistribution = \"weibull\"\nshape = %g\nscale = %g\n\n"+rest,
		study, c.name, c.shape, c.scale, c.planned, c.failure, c.policy)
}

// MakeDemo fills a new file with a simulated plant whose records end at a time.
func MakeDemo(ctx context.Context, file records.File, now time.Time) error {
	var table bytes.Buffer
	d := demo{csv.NewWriter(&table), rand.New(rand.NewPCG(8, 21)), now}
	_ = d.Write(demoColumns) // a buffer takes all that it is given
	d.row(map[string]string{"type": "plant", "note": DemoTitle, "time_zone": now.Location().String()})
	for _, c := range demoClasses {
		if c.policy != "" {
			d.row(map[string]string{"type": "class", "class": c.name, "scenario": c.scenario()})
		}
		for _, a := range c.assets {
			d.history(c, a)
			d.readings(a)
		}
	}
	d.Flush()
	_, err := file.Import(ctx, DemoTitle, table.Bytes(), records.Import{})
	return err
}

var demoColumns = []string{"asset", "type", "start", "end", "cost", "note", "class", "criticality", "job_hours", "scenario", "gauge", "value", "unit", "alert", "alarm", "time_zone"}

type demo struct {
	*csv.Writer
	rng *rand.Rand
	now time.Time
}

func (d demo) row(cells map[string]string) {
	_ = d.Write(listOf(demoColumns, func(column string) string { return cells[column] }))
}

// at writes the time some days from now, to the quarter hour.
func (d demo) at(days float64) string {
	return d.now.Add(time.Duration(days * 24 * float64(time.Hour))).Truncate(15 * time.Minute).UTC().Format(time.RFC3339)
}

func (d demo) about(x, share float64) float64 { return x * (1 + share*(2*d.rng.Float64()-1)) }

// history plays about four years of planned work, with failures drawn from the life in between.
func (d demo) history(c demoClass, a demoAsset) {
	order := func(kind records.Type, start, hours, cost float64) {
		d.row(map[string]string{"asset": a.name, "type": string(kind), "start": d.at(start), "end": d.at(start + hours/24), "cost": fmt.Sprintf("%.0f", d.about(cost, 0.15))})
	}
	stops := []float64{-a.idle}
	for stops[0] > -1300 {
		stops = slices.Insert(stops, 0, stops[0]-d.about(c.every, 0.2))
	}
	d.row(map[string]string{"asset": a.name, "type": "install", "start": d.at(stops[0]), "note": "simulated",
		"class": c.name, "criticality": fmt.Sprint(c.criticality), "job_hours": fmt.Sprint(a.jobHours)})
	kept, renews := 0.0, c.policy == model.Age || c.policy == ""
	for i, stop := range stops[1:] {
		for t, age := stops[i], kept; ; {
			run := c.scale*math.Pow(math.Pow(age/c.scale, c.shape)+d.rng.ExpFloat64(), 1/c.shape) - age
			t, age = t+2+run, age+run
			if t > stop-2 {
				break
			}
			order(records.CM, t, d.about(2.5*c.hours, 0.5), c.failure)
			if renews {
				age = 0
			}
		}
		if c.policy == model.Threshold {
			order(records.PM, stop, c.hours, c.planned)
			kept += 0.15 * (stop - stops[i])
		} else {
			order(records.Replacement, stop, c.hours, c.planned)
		}
	}
	for n := range a.inspections {
		order(records.Inspection, -a.idle*float64(a.inspections-n)/float64(a.inspections+2), 1, 80)
	}
}

func (d demo) readings(a demoAsset) {
	for g, t := a.gauge, 2-a.idle; g.name != "" && t < 0; t += d.about(7, 0.6) {
		d.row(map[string]string{"asset": a.name, "type": "reading", "start": d.at(t), "gauge": g.name, "unit": g.unit, "alert": fmt.Sprint(g.alert), "alarm": fmt.Sprint(g.alarm),
			"value": fmt.Sprintf("%.2f", d.about(g.from*math.Pow(g.to/g.from, 1+t/a.idle), 0.08))})
	}
}

// DemoWindows are a short stop every other Saturday, for a quarter.
func DemoWindows(now time.Time) (windows []plan.Window) {
	for n := range 6 {
		start := time.Date(now.Year(), now.Month(), now.Day()+7-(int(now.Weekday())+1)%7+14*n, 6, 0, 0, 0, now.Location())
		windows = append(windows, plan.Window{Name: fmt.Sprint("Stop ", n+1), Start: start, End: start.Add(10 * time.Hour), Hours: 8})
	}
	return windows
}
