package serve_test

import (
	"fmt"
	"os"
	"strings"
	"testing"
)

// largeCondition is a made-up condition model, in which each state wears into the next.
func largeCondition(states int) string {
	row := func(length int, at func(i int) float64) string {
		cells := make([]string, length)
		for i := range cells {
			cells[i] = fmt.Sprint(at(i))
		}
		return "[" + strings.Join(cells, ",") + "]"
	}
	matrix := func(columns int, at func(state, column int) float64) string {
		rows := make([]string, states)
		for state := range rows {
			rows[state] = row(columns, func(column int) float64 { return at(state, column) })
		}
		return "[" + strings.Join(rows, ",\n") + "]"
	}
	either := func(is bool, yes, no float64) float64 { return map[bool]float64{true: yes, false: no}[is] }
	names := make([]string, states)
	for i := range names {
		names[i] = fmt.Sprintf(`"s%d"`, i)
	}
	isNew := func(state int) float64 { return either(state == 0, 1, 0) }
	return fmt.Sprintf(`format = 1
study = "condition"
[condition]
states = [%s]
readings = ["low", "high"]
horizon = 20
time_limit = 0.1
start = %s
sensor = %s
[[action]]
name = "run"
cost = %s
transition = %s
[[action]]
name = "replace"
cost = %s
transition = %s
`, strings.Join(names, ","), row(states, isNew),
		matrix(2, func(state, reading int) float64 { return either(2*state/states == reading, 0.75, 0.25) }),
		row(states, func(state int) float64 { return float64(state) }),
		matrix(states, func(from, to int) float64 {
			return either(to == from, 0.5, 0) + either(to == min(from+1, states-1), 0.5, 0)
		}),
		row(states, func(int) float64 { return 10 }),
		matrix(states, func(_, to int) float64 { return isNew(to) }))
}

func fleetOf(rows int) string { return "cost.failure\n" + strings.Repeat("3000\n", rows) }

func TestWorkOverALimitIsRefusedByNameBesideAnotherVisitor(t *testing.T) {
	h := start(t, t.TempDir(), "--open", "--visitor-memory", "10", "--max-sweep", "5", "--max-fleet", "3")
	other := h.visit(nil, usual).expect("", answer)
	const memory = "the limit for a visitor is 10 MB"
	for _, c := range [][3]string{
		{"", "sweep coupler --vary cost.replacement=1000:6000:1000", "found 6 values in a sweep, and the limit on this server is 5"},
		{fleetOf(4), "solve bearing --each -", "found 4 rows in a fleet, and the limit on this server is 3"},
		{"", "uncertainty coupler --draws 100000", memory},
		{"time\n" + strings.Repeat("1\n", 100_000), "fit -", memory},
		{"<table><tr>" + strings.Repeat("<td colspan=1000 rowspan=1000>x", 16) + strings.Repeat("<tr><td>1", 999), "fit -", memory},
		{largeCondition(120), "solve -", memory},
		{largeCondition(120), "simulate -", memory},
		{"title = 'x'\n" + strings.Repeat("# padding\n", 100_000), "solve -", memory},
	} {
		if o := h.run(nil, c[0], c[1]); o.status != 1 || !strings.Contains(o.stderr, c[2]) {
			t.Errorf("%s: got %.300v, want %s", c[1], fmt.Sprint(o), c[2])
		}
	}
	if o := h.run(nil, fleetOf(3), "solve bearing --each -"); o.status != 0 {
		t.Errorf("within the limits: %+v", o)
	}
	other.expect(tenMore, tenMoreGive).client.Close()
}

// longLine is a shutdown scenario of like components.
func longLine(components int) string {
	var text strings.Builder
	text.WriteString("format = 1\nstudy = 'shutdown'\n[process]\ndowntime_cost = 100\n")
	for i := range components {
		fmt.Fprintf(&text, "[[component]]\nname = 'P%d'\ncost = 50\npreventive_time = 2\nrepair_time = 9\n", i)
		text.WriteString("life = {distribution = 'weibull', shape = 3, scale = 900}\n")
	}
	return text.String()
}

// BenchmarkCommandsAtTheirLimits runs each command as large as the default limits let it be, four at a time beside a
// visitor who edits. The peak, which includes the clients, must stay under the 2 GB that the docs give a server.
func BenchmarkCommandsAtTheirLimits(b *testing.B) {
	h := start(b, b.TempDir(), "--open", "--compute", "3s")
	other := h.visit(nil, usual).expect("", answer)
	model := largeCondition(450)
	line := longLine(10_000)
	commands := [][2]string{
		{model, "solve - --format html"},
		{model, "sweep - --vary action.2.cost.1=1:501:1 --format json"},
		{model, "uncertainty - --draws 100000"},
		{model, "simulate - --runs 100000"},
		{line, "solve - --format html"},
		{line, "sweep - --vary process.downtime_cost=1:501:1 --format json"},
		{fleetOf(20_000), "solve bearing --each - --format json"},
		{"time\n" + strings.Repeat("10\n25\n31\n", 400_000), "fit -"},
		{"", "uncertainty coupler --draws 100000 --format html"},
		{"", "lesson sensor --format html"},
	}
	refused := 0
	for b.Loop() {
		for _, command := range commands {
			outcomes := make(chan outcome)
			for range 4 {
				go func() { outcomes <- h.run(nil, command[0], command[1]) }()
			}
			other.expect("l", "5,100").expect("h", "5,000")
			for range 4 {
				o := <-outcomes
				if o.status != 0 && !strings.Contains(o.stderr, "make it smaller") {
					b.Errorf("%s: exit %d: %.200s", command[1], o.status, o.stderr)
				}
				refused += strings.Count(o.stderr, "MB of memory")
			}
		}
	}
	status, _ := os.ReadFile("/proc/self/status")
	_, peak, _ := strings.Cut(string(status), "VmHWM:")
	var kB float64
	if _, err := fmt.Sscan(peak, &kB); err != nil {
		b.Skip("this system does not report peak memory in /proc")
	}
	b.ReportMetric(kB/1024, "peak-MB")
	b.ReportMetric(float64(refused), "refused")
}
