package cli

import (
	"fmt"
	"math"
	"os"
	"strings"
	"testing"
)

const threeFailures = "hours,failed\n4100,1\n4400,1\n5200,1\n"

var fitCosts = []string{"--set", "cost.preventive=400", "--set", "cost.failure=3000"}

// fitText returns the report of a table on one line.
func fitText(t *testing.T, table string, args ...string) string {
	t.Helper()
	o := run(t, table, append([]string{"fit", "-"}, args...)...)
	return strings.Join(strings.Fields(o.stdout+o.stderr), " ")
}

func fitResult[Result any](t *testing.T, table string, args ...string) Result {
	t.Helper()
	return decodeResult[Result](t, run(t, table, append([]string{"fit", "-", "--format", "json"}, args...)...).stdout)
}

// quantileRows writes n rows at the quantiles of a Weibull life, each ending in a label.
func quantileRows(n int, shape, scale float64, label string) (rows string) {
	for i := range n {
		rows += fmt.Sprintf("%.1f,1,%s\n", scale*math.Pow(-math.Log((float64(i)+0.5)/float64(n)), 1/shape), label)
	}
	return rows
}

func TestWhatAFitSaysOfAwkwardRecords(t *testing.T) {
	badInstalls := "hours,failed,site\n" + quantileRows(25, 1.3, 300, "A") + quantileRows(90, 4.5, 8000, "B")
	modes := strings.Replace(badInstalls, "site", "failure mode", 1)
	alike := "hours,failed,site\n" + quantileRows(20, 3, 100, "A") + quantileRows(21, 3, 100, "B")
	const shrinking = "1100\n800\n950\n780\n600\n500\n560\n410\n300\n380\n210\n150\n190\n"
	withUnits := "unit,hours\n"
	for i, gap := range strings.Fields(shrinking) {
		withUnits += fmt.Sprintf("U%d,%s\n", i, gap)
	}
	for _, c := range []struct {
		table      string
		args       []string
		says, omit string
	}{
		{threeFailures, fitCosts, "19 times in 20", "your policy"},
		{"hours\n500\n500\n500\n", fitCosts, "at one age", "Replace"},
		{threeFailures, nil, "point to wear-out", "Exponential:"},
		{"hours,failed\n900,1\n2500,1\n4000,1\n", fitCosts, "Replace at the age of", "PM cannot pay"},
		{"hours,failed\n900,0\n2500,0\n4000,1\n", fitCosts, "Replace at the age of", "NaN"},
		{"hours,failed\n900,0\n2500,0\n", fitCosts, "Nothing has failed", "NaN"},
		{"hours,failed\n900,0\n2500,0\n", nil, "--fix shape=3", "Weibull:"},
		{threeFailures, append(fitCosts, "--set", "policy.interval=4000"), "than the advised", "This is"},
		{threeFailures, append(fitCosts, "--model", "weibull"), "fail first", "19 times in 20"},
		{threeFailures, []string{"--set", "life.shape=3"}, "shape 3.00, scale 4,614", "nothing was fitted"},
		{threeFailures, []string{"--set", "life.scale=3"}, "nothing was fitted again", "NaN"},
		{threeFailures, []string{"--fix", "scale=3"}, "takes shape=VALUE", "NaN"},
		{badInstalls, nil, "About 22% of these units are weak", "does not follow"},
		{badInstalls, []string{"--model", "weibull"}, "In the records, 10% fail by age 2", "do not wear out"},
		{badInstalls, []string{"--by", "site"}, "The groups differ (p < 0.001)", "NaN"},
		{alike, []string{"--by", "site"}, "do not show that the groups differ", "pools them"},
		{alike, []string{"--by", "plant"}, "plant", "groups differ"},
		{"hours,failed,mode\n" + quantileRows(6, 6, 5000, "bearing") + quantileRows(4, 0.6, 900, "seal"), nil,
			"PM can help against bearing; wear is not proven for seal", "cannot pay"},
		{strings.Replace(alike, ",A\n", ",Ａ.\n", 1), []string{"--by", "site"}, "do not show that", "left out"},
		{modes, nil, "PM can help against", "NaN"},
		{"hours\n" + shrinking, nil, "The times shrink", "NaN"},
		{withUnits, nil, "Lives in", "trend"},
		{"hours\n150\n190\n210\n300\n380\n410\n500\n560\n600\n780\n800\n950\n", nil, "Lives in", "trend"},
	} {
		text := fitText(t, c.table, c.args...)
		if !strings.Contains(text, c.says) || strings.Contains(text, c.omit) {
			t.Errorf("%.30q %v should say %q and not %q: %.500s", c.table, c.args, c.says, c.omit, text)
		}
	}
}

func TestHistoriesTakeTheCostsOfAPlannedJobAndAFailure(t *testing.T) {
	asNew := "pump,hours,event\n"
	for pump := range 8 {
		age := 0.0
		for i := range 6 {
			share := (float64((pump*6+i)*29%48) + 0.5) / 48
			age += 4000 * math.Pow(-math.Log(share), 1/3.0)
			asNew += fmt.Sprintf("P%d,%.0f,CM\n", pump, age)
		}
	}
	// The best age for a Weibull life of shape 3 and scale 4,000 is 1,706.
	got := fitResult[struct {
		Ranking []struct{ Model string }
		Policy  struct{ Interval float64 }
	}](t, asNew, fitCosts...)
	if !strings.Contains(fmt.Sprint(got.Ranking), "as-new") || math.Abs(got.Policy.Interval-1706) > 120 {
		t.Errorf("%+v", got)
	}
	pumps := succeed(t, "examples", "pumps")
	text := fitText(t, pumps, append(fitCosts, "--set", "cost.replacement=9000")...)
	if !strings.Contains(text, "Expected cost") || strings.Contains(text, "your policy") {
		t.Errorf("%.400s", text)
	}
}

func TestAFailureThatEndsInAReplacementShowsNoTrend(t *testing.T) {
	table := "asset,type,date\nM,install,2020-01-01\n"
	for year := 2021; year < 2029; year++ {
		table += fmt.Sprintf("M,CM,%d-0%d-01\nM,replacement,%[1]d-0%[2]d-01\n", year, 1+year*5%9)
	}
	got := fitResult[struct{ Trend struct{ Laplace *float64 } }](t, table)
	if got.Trend.Laplace != nil {
		t.Errorf("the Laplace statistic is %v", *got.Trend.Laplace)
	}
}

func TestAFittedLifeGoesIntoAComponentInItsUnit(t *testing.T) {
	t.Chdir(t.TempDir())
	table := "days,failed,site\n" + quantileRows(30, 3, 100, "A")
	for _, preset := range []string{"ceramic-line", "three-in-series"} {
		text := fitText(t, table, "--into", preset, "--scenario", "line.toml")
		_, names, asks := strings.Cut(text, "--component: ")
		if !asks {
			t.Fatal(text)
		}
		name, _, _ := strings.Cut(names, ",")
		fitted := fitResult[struct{ Parameters struct{ Scale float64 } }](t, table,
			"--model", "weibull", "--into", preset, "--scenario", "line.toml", "--component", name)
		saved, _ := os.ReadFile("line.toml")
		if !strings.Contains(string(saved), fmt.Sprint(int(24*fitted.Parameters.Scale))) {
			t.Errorf("%s lacks the scale of %v days in hours:\n%s", preset, fitted.Parameters.Scale, saved)
		}
		succeed(t, "solve", "line.toml", "--format", "json")
	}
}
