//go:build linux

package endtoend

import (
	"bufio"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

// table writes simulated rows without holding them, since a child's peak memory starts from its parent's.
func table(b *testing.B, folder, header string, rows int, row func(int, *rand.Rand) string) {
	file, err := os.Create(filepath.Join(folder, "table.csv"))
	if err != nil {
		b.Fatal(err)
	}
	defer file.Close()
	out, rng := bufio.NewWriter(file), rand.New(rand.NewPCG(1, 2))
	fmt.Fprintln(out, header)
	for i := range rows {
		fmt.Fprintln(out, row(i, rng))
	}
	if err := out.Flush(); err != nil {
		b.Fatal(err)
	}
}

func fleetRow(i int, rng *rand.Rand) string {
	return fmt.Sprintf("P-%d,%.2f,%d,%d", i, 1.5+3*rng.Float64(), 500+rng.IntN(9000), 900+rng.IntN(3000))
}

func lifeRow(_ int, rng *rand.Rand) string {
	life, seen := 1000*math.Pow(rng.ExpFloat64(), 1/2.5), 2000*rng.Float64()
	return fmt.Sprintf("%.2f,%s", 0.01+min(life, seen), map[bool]string{true: "F", false: "S"}[life < seen])
}

func orderRow(i int, rng *rand.Rand) string {
	const layout = "2006-01-02 15:04"
	start, kind := time.Date(2015, 1, 1+i%100*30+rng.IntN(20), 8, 0, 0, 0, time.UTC), [...]string{"CM", "PM"}[rng.IntN(2)]
	if i%100 == 0 {
		kind = "install"
	}
	return fmt.Sprintf("A-%d,%s,%s,%s,%d", i/100, kind, start.Format(layout), start.Add(4*time.Hour).Format(layout), rng.IntN(5000))
}

// BenchmarkCommand times the real binary, start-up and output included, at two sizes ten times apart.
func BenchmarkCommand(b *testing.B) {
	const fleetHeader = "asset,life.shape,life.scale,cost.failure"
	for _, c := range []struct {
		name, args, header string
		size               int
		row                func(int, *rand.Rand) string
	}{
		{name: "cycles", args: "solve coupler --format json --set policy.max_cycles=SIZE", size: 30},
		{name: "horizon", args: "solve three-state --format json --set condition.horizon=SIZE", size: 365},
		{name: "pump", args: "solve pump --format json --set condition.horizon=SIZE", size: 52},
		{name: "draws", args: "uncertainty coupler --format json --draws SIZE", size: 10_000},
		{name: "discounted-draws", args: "uncertainty coupler --format json --set cost.discount_rate=0.05 --draws SIZE", size: 1000},
		{"each-csv", "solve bearing --each table.csv --format csv", fleetHeader, 10_000, fleetRow},
		{"each-json", "solve bearing --each table.csv --format json", fleetHeader, 10_000, fleetRow},
		{"each-text", "solve bearing --each table.csv", fleetHeader, 10_000, fleetRow},
		{"fit", "fit table.csv", "time,status", 100_000, lifeRow},
		{"import", "records import table.csv --db DB", "asset,type,start,end,cost", 100_000, orderRow},
	} {
		for _, size := range [...]int{c.size, 10 * c.size} {
			b.Run(fmt.Sprintf("%s/%d", c.name, size), func(b *testing.B) {
				binary, folder, peak := build(b), b.TempDir(), int64(0)
				if c.row != nil {
					table(b, folder, c.header, size, c.row)
				}
				for i := 0; b.Loop(); i++ {
					args := strings.NewReplacer("SIZE", fmt.Sprint(size), "DB", fmt.Sprintf("%d.db", i)).Replace(c.args)
					run, stderr := exec.Command(binary, strings.Fields(args)...), &strings.Builder{}
					run.Dir, run.Stderr = folder, stderr
					if run.Run() != nil {
						b.Fatal(stderr)
					}
					peak = max(peak, run.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)
				}
				b.ReportMetric(float64(peak)/1024, "peak-MB")
			})
		}
	}
}
