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
	"overhaul/model/records"
	"overhaul/ui/internal/report"
)

// DemoTitle labels the demo wherever it is shown.
const DemoTitle = "Simulated demo plant"

// MakeDemo fills a new file with a simulated plant whose records end at a time.
func MakeDemo(ctx context.Context, file records.File, now time.Time) error {
	var table bytes.Buffer
	d := demoWriter{csv.NewWriter(&table), rand.New(rand.NewPCG(8, 21)), now}
	_ = d.Write(demoColumns) // a buffer takes all that it is given
	d.row(map[string]string{"type": "plant", "note": DemoTitle, "time_zone": now.Location().String()})
	for _, c := range demoClasses() {
		if c.scenario != "" {
			d.row(map[string]string{"type": "class", "class": c.name, "scenario": c.scenario})
		}
		for _, a := range c.assets {
			d.asset(c, a)
		}
	}
	d.Flush()
	_, err := file.Import(ctx, DemoTitle, table.Bytes(), records.Import{})
	if err != nil {
		return err
	}
	return file.SetPlant(ctx, records.Plant{Title: DemoTitle, Simulated: true})
}

var demoColumns = []string{
	"asset", "type", "start", "end", "cost", "note", "class", "criticality", "job_hours", "scenario",
	"gauge", "value", "unit", "alert", "alarm", "time_zone",
}

// demoWriter writes the simulated records as a table. Its times are in days from now.
type demoWriter struct {
	*csv.Writer
	rng *rand.Rand
	now time.Time
}

func (d demoWriter) row(cells map[string]string) {
	_ = d.Write(report.ListOf(demoColumns, func(column string) string { return cells[column] }))
}

// at writes a time, to the quarter hour.
func (d demoWriter) at(days float64) string {
	t := d.now.Add(time.Duration(days * 24 * float64(time.Hour)))
	return t.Truncate(15 * time.Minute).UTC().Format(time.RFC3339)
}

// about draws a number within a share of another.
func (d demoWriter) about(x, share float64) float64 { return x * (1 + share*(2*d.rng.Float64()-1)) }

func (d demoWriter) order(a demoAsset, kind records.Type, start, hours, cost float64) {
	d.row(map[string]string{
		"asset": a.name, "type": string(kind), "start": d.at(start), "end": d.at(start + hours/24),
		"cost": fmt.Sprintf("%.0f", d.about(cost, 0.15)),
	})
}

// asset writes about four years of planned work, with failures and readings in between.
func (d demoWriter) asset(c demoClass, a demoAsset) {
	every := c.every
	if a.every > 0 {
		every = a.every
	}
	stops := []float64{-a.age}
	for stops[0] > -1300 {
		stops = slices.Insert(stops, 0, stops[0]-d.about(every, c.lateness))
	}
	d.row(map[string]string{
		"asset": a.name, "type": "install", "start": d.at(stops[0]), "note": "simulated",
		"class": c.name, "criticality": fmt.Sprint(c.criticality), "job_hours": fmt.Sprint(a.jobHours),
	})
	work := records.Replacement
	if c.ageFactor > 0 {
		work = records.PM
	}
	virtualAge := 0.0
	for i, stop := range stops[1:] {
		d.failures(c, a, stops[i], stop, virtualAge)
		d.order(a, work, stop, c.hours, c.planned)
		virtualAge += c.ageFactor * (stop - stops[i])
		if a.gauge.earlierEnd > 0 && i >= len(stops)-4 {
			d.readings(a, stops[i], stop, a.gauge.earlierEnd)
		}
	}
	for n := range a.inspections {
		d.order(a, records.Inspection, -a.age*float64(a.inspections-n)/float64(a.inspections+2), 1, 80)
	}
	if a.gauge.name != "" {
		d.readings(a, -a.age, 0, a.gauge.end)
	}
}

// failures draws those between two stops from the class's Weibull life, for a unit that starts at an age.
func (d demoWriter) failures(c demoClass, a demoAsset, start, stop, age float64) {
	for t := start; ; {
		run := c.scale*math.Pow(math.Pow(age/c.scale, c.shape)+d.rng.ExpFloat64(), 1/c.shape) - age
		t += 2 + run
		age += run
		if t > stop-2 {
			return
		}
		d.order(a, records.CM, t, d.about(2.5*c.hours, 0.5), c.failure)
		if c.repairRenews {
			age = 0
		}
	}
}

// readings writes a weekly round that ends a day before a time, over which the gauge comes to a level.
func (d demoWriter) readings(a demoAsset, from, to, level float64) {
	g := a.gauge
	last := to - 1
	for t := last - 7*math.Floor((last-from-1)/7); t < to; t += 7 {
		share := 1 - (last-t)/(last-from)
		if g.growth > 0 {
			share = math.Exp((t - last) / g.growth)
		}
		d.row(map[string]string{
			"asset": a.name, "type": "reading", "start": d.at(t), "gauge": g.name, "unit": g.unit,
			"alert": fmt.Sprint(g.alert), "alarm": fmt.Sprint(g.alarm),
			"value": fmt.Sprintf("%.2f", d.about(g.baseline, 0.05)+share*(level-g.baseline)),
		})
	}
}

// DemoWindows are a short stop every other Saturday, for a quarter.
func DemoWindows(now time.Time) (windows []plan.Window) {
	saturday := now.Day() + 7 - (int(now.Weekday())+1)%7
	for n := range 6 {
		start := time.Date(now.Year(), now.Month(), saturday+14*n, 6, 0, 0, 0, now.Location())
		end := start.Add(10 * time.Hour)
		windows = append(windows, plan.Window{Name: fmt.Sprint("Stop ", n+1), Start: start, End: end, Hours: 12})
	}
	return windows
}
