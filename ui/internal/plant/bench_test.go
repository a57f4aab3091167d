package plant

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"path/filepath"
	"testing"
	"time"

	"overhaul/engine/plan"
	"overhaul/model"
	"overhaul/model/records"
	"overhaul/presets"
)

type gaugeCase int

const (
	noGauge         gaugeCase = iota
	steadyRise                // over 20 readings
	withEarlierUnit           // 20 readings that run away, and 20 more on the unit before
)

// largePlant has 100 orders to an asset since it was new, all of which a plan must read. Every tenth asset has the
// given gauge. Half of the scenarios are sequential, and half age replacement.
func largePlant(b *testing.B, s Site, assets, scenarios int, gauge gaugeCase) records.File {
	file := records.File{Path: filepath.Join(b.TempDir(), "large.db")}
	rng := rand.New(rand.NewPCG(1, 1))
	table := bytes.NewBufferString("asset,class,type,start,duration,gauge,value,alarm\n")
	kinds := []records.Type{records.PM, records.CM, records.Inspection, records.Inspection}
	for a := range assets {
		idle := 150 * rng.Float64()
		gauged := a%10 == 0 && gauge != noGauge
		for n := range 100 {
			kind := kinds[rng.IntN(len(kinds))]
			if n == 0 {
				kind = records.Install
			} else if n == 99 && gauged && gauge == withEarlierUnit {
				kind = records.Replacement
			}
			start := records.Stamp(s.after(-24 * (idle + 30*float64(99-n))))
			fmt.Fprintf(table, "A%05d,c%d,%s,%s,%d,,,\n", a, a%scenarios, kind, start, 1+rng.IntN(8))
		}
		reading := func(hours, value float64) {
			fmt.Fprintf(table, "A%05d,,reading,%s,,vibration,%.2f,7\n", a, records.Stamp(s.after(hours)), value)
		}
		if gauge != withEarlierUnit {
			for n := 0.0; n < 20 && gauged; n++ {
				reading(-idle*n, 5-0.1*n+rng.Float64())
			}
			continue
		}
		rise := 4 * rng.Float64()
		for n := 0.0; n < 20 && gauged; n++ {
			reading(-idle*n, 2+rise*math.Exp(-n/4)+0.3*rng.Float64())
			reading(-24*(idle+1+7*n), 2+5*math.Exp(-n/4)+0.3*rng.Float64())
		}
	}
	must(file.Import(b.Context(), "large", table.Bytes(), records.Import{}))
	studies := []*model.Scenario{must(presets.Load("coupler")), must(model.Decode([]byte(ageScenario)))}
	attachments := make([]records.Attachment, scenarios)
	for i := range attachments {
		scale := model.Setting{Key: "life.scale", Value: model.Number(200 + 200*rng.Float64())}
		attachments[i] = records.Attachment{Class: fmt.Sprint("c", i), Scenario: must(studies[i%2].With(scale))}
	}
	must(0, file.Attach(b.Context(), attachments...))
	return file
}

// BenchmarkPlan goes from the file to JSON, with half a year of weekly windows that hold two thirds of the work.
func BenchmarkPlan(b *testing.B) { benchmarkPlan(b, steadyRise) }

func BenchmarkPlanWithoutGauges(b *testing.B) { benchmarkPlan(b, noGauge) }

func BenchmarkPlanWithEarlierUnits(b *testing.B) { benchmarkPlan(b, withEarlierUnit) }

func benchmarkPlan(b *testing.B, gauge gaugeCase) {
	for _, size := range [][2]int{{1000, 100}, {10_000, 100}, {10_000, 10_000}} {
		b.Run(fmt.Sprintf("%d assets, %d scenarios", size[0], size[1]), func(b *testing.B) {
			file, o := largePlant(b, site, size[0], size[1], gauge), plan.Defaults(site.Now)
			for week := range 26 {
				start := site.Now.AddDate(0, 0, 7*week+5)
				o.Windows = append(o.Windows, plan.Window{Start: start, End: start.Add(48 * time.Hour), Hours: float64(size[0] / 10)})
			}
			for b.Loop() {
				p := must(site.Plan(b.Context(), file, records.Selection{}, o))
				must(p.Report(p.Assets).Result())
				b.ReportMetric(100*p.Gap/p.ExtraCost, "%gap")
			}
		})
	}
}
