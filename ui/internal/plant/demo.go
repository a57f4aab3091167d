package plant

import (
	"bytes"
	"context"
	"encoding/csv"
	"fmt"
	"math"
	"math/rand/v2"
	"time"

	"overhaul/engine/plan"
	"overhaul/model/records"
)

// DemoTitle labels the demo wherever it is shown.
const DemoTitle = "Simulated demo plant"

// demoClass is like units with a Weibull life in days, serviced about every so many days.
type demoClass struct {
	name, tag, study    string
	count, criticality  int
	shape, scale, every float64
	planned, failure    float64
	hours               float64
	work                records.Type
}

const (
	demoInterval = "study = \"interval\"\n%s\n[cost]\npreventive = %g\nfailure = %g\n\n[policy]\nrule = "
	demoYears    = 4
)

var demoClasses = []demoClass{
	{"pump", "P-10", demoInterval + `"age"`, 5, 2, 2.8, 420, 215, 900, 5200, 4, records.Replacement},
	{"fan", "F-20", demoInterval + `"minimal"`, 3, 1, 2.4, 300, 165, 450, 1400, 3, records.Replacement},
	{"gearbox", "G-30", "study = \"sequential\"\n%s\n[repair]\nage_factor = 0.15\nhazard_factor = 1.1\n\n[cost]\nreplacement = 14000\npreventive = %g\nminimal_repair = %g",
		3, 3, 3.2, 380, 190, 1100, 6000, 8, records.PM},
	{"drive", "D-40", demoInterval + `"age"`, 1, 1, 1, 400, 0, 700, 1500, 2, records.Replacement},
	{"conveyor", "C-50", "", 2, 1, 2.6, 210, 200, 600, 2600, 5, records.Replacement},
}

// demoGauges are readings every week or so over the last months: where they start, and how they drift.
var demoGauges = map[string]struct {
	name, unit                string
	alert, alarm, start, last float64
}{
	"P-103": {"vibration", "mm/s", 4.5, 7.1, 1.9, 5.6},
	"P-101": {"vibration", "mm/s", 4.5, 7.1, 2.2, 2.2},
	"G-302": {"oil pressure", "bar", 2.5, 2, 3.6, 2.9},
}

// MakeDemo fills a new file with a simulated plant whose records end at a time.
func MakeDemo(ctx context.Context, file records.File, now time.Time) error {
	var table bytes.Buffer
	d := demo{csv.NewWriter(&table), rand.New(rand.NewPCG(8, 21)), now}
	_ = d.Write(demoColumns) // a buffer takes all that it is given
	d.row(map[string]string{"type": "plant", "note": DemoTitle, "time_zone": now.Location().String()})
	for _, c := range demoClasses {
		if c.study != "" {
			common := fmt.Sprintf("title = \"Simulated %s\"\n\n[units]\ntime = \"day\"\ncurrency = \"€\"\n\n[life]\ndistribution = \"weibull\"\nshape = %g\nscale = %g\n", c.name, c.shape, c.scale)
			d.row(map[string]string{"type": "class", "class": c.name, "scenario": "format = 1\n" + fmt.Sprintf(c.study, common, c.planned, c.failure)})
		}
		for n := range c.count {
			d.asset(c, fmt.Sprint(c.tag, n+1))
		}
	}
	d.Flush()
	_, err := file.Import(ctx, DemoTitle, table.Bytes(), records.Import{})
	return err
}

var demoColumns = []string{"asset", "type", "start", "end", "cost", "note", "class", "criticality", "scenario", "gauge", "value", "unit", "alert", "alarm", "time_zone"}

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

func (d demo) asset(c demoClass, name string) {
	t := -d.about(365*demoYears, 0.1)
	order := func(kind records.Type, start, hours, cost float64) {
		d.row(map[string]string{"asset": name, "type": string(kind), "start": d.at(start), "end": d.at(start + hours/24), "cost": fmt.Sprintf("%.0f", d.about(cost, 0.15))})
	}
	d.row(map[string]string{"asset": name, "type": "install", "start": d.at(t), "note": "simulated", "class": c.name, "criticality": fmt.Sprint(c.criticality)})
	renews, serviced, age, pms := c.name != "fan" && c.work != records.PM, t, 0.0, 0
	for due := t + d.about(c.every, 0.2); ; {
		failure := t + 1 + c.scale*math.Pow(math.Pow(age/c.scale, c.shape)+d.rng.ExpFloat64(), 1/c.shape) - age
		if c.every > 0 && due < failure {
			if due > -15 { // the latest jobs are still to do
				break
			}
			if pms++; c.work == records.PM && pms%7 == 0 {
				order(records.Replacement, due, 2*c.hours, 14000)
				age = 0
			} else if order(c.work, due, c.hours, c.planned); c.work == records.PM {
				age = age - (t - serviced) + 0.15*(due-serviced)
			} else {
				age = 0
			}
			t, serviced, due = due, due, due+d.about(c.every, 0.2)
			continue
		}
		if failure > -2 {
			break
		}
		order(records.CM, failure, d.about(2.5*c.hours, 0.5), c.failure)
		if age, t = age+failure-t, failure; renews {
			age, serviced, due = 0, t, t+d.about(c.every, 0.2)
		}
		due = max(due, t+2)
	}
	if c.work == records.PM && t < -20 {
		order(records.Inspection, max(t+1, -18), 1, 80)
	}
	if g, ok := demoGauges[name]; ok {
		for from, at := max(t+2, -150), max(t+2, -150); at < 0; at += d.about(7, 0.6) {
			value := d.about(g.start*math.Pow(g.last/g.start, 1-at/from), 0.04)
			d.row(map[string]string{"asset": name, "type": "reading", "start": d.at(at), "gauge": g.name, "unit": g.unit,
				"value": fmt.Sprintf("%.2f", value), "alert": fmt.Sprint(g.alert), "alarm": fmt.Sprint(g.alarm)})
		}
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
