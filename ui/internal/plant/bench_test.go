package plant

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"testing"
	"time"

	"overhaul/engine/plan"
	"overhaul/model"
	"overhaul/model/records"
	"overhaul/presets"
)

// largePlant has 100 orders to an asset since it was new, all of which a plan must read, and 20 readings on
// every tenth asset. Half of its scenarios are sequential, and half are age replacement.
func largePlant(b *testing.B, s Site, assets, scenarios int) records.File {
	file, rng := records.File{Path: filepath.Join(b.TempDir(), "large.db")}, rand.New(rand.NewPCG(1, 1))
	table := bytes.NewBufferString("asset,class,type,start,duration,gauge,value,alarm\n")
	for a := range assets {
		idle := 150 * rng.Float64()
		for n := range 100 {
			kind := []records.Type{records.PM, records.CM, records.Inspection, records.Inspection}[rng.IntN(4)]
			if n == 0 {
				kind = records.Install
			}
			fmt.Fprintf(table, "A%05d,c%d,%s,%s,%d,,,\n", a, a%scenarios, kind, records.Stamp(s.after(-24*(idle+30*float64(99-n)))), 1+rng.IntN(8))
		}
		for n := 0; n < 20 && a%10 == 0; n++ {
			fmt.Fprintf(table, "A%05d,,reading,%s,,vibration,%.2f,7\n", a, records.Stamp(s.after(-idle*float64(n))), 5-0.1*float64(n)+rng.Float64())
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
func BenchmarkPlan(b *testing.B) {
	for _, size := range [][2]int{{1000, 100}, {10_000, 100}, {10_000, 10_000}} {
		b.Run(fmt.Sprintf("%d assets, %d scenarios", size[0], size[1]), func(b *testing.B) {
			file, o := largePlant(b, site, size[0], size[1]), plan.Defaults(site.Now)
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
