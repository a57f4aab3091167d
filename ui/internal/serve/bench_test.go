package serve_test

import (
	"io"
	"regexp"
	"runtime"
	"runtime/pprof"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"
)

func liveMB() float64 {
	var memory runtime.MemStats
	runtime.GC()
	runtime.GC() // the second empties the pools
	runtime.ReadMemStats(&memory)
	return float64(memory.HeapAlloc) / (1 << 20)
}

// settle waits for the goroutines to come back to a number.
func settle(t testing.TB, base int) {
	t.Helper()
	for deadline := time.Now().Add(patience); runtime.NumGoroutine() > base; time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			var stacks strings.Builder
			pprof.Lookup("goroutine").WriteTo(&stacks, 1)
			t.Fatalf("%d goroutines, from %d:\n%s", runtime.NumGoroutine(), base, &stacks)
		}
	}
}

func TestNoGoroutineOutlivesItsConnection(t *testing.T) {
	h := start(t, t.TempDir(), "--open")
	base := runtime.NumGoroutine() + 1 // the server may not have reached its loop yet
	for range 3 {
		for _, keys := range []string{"l", "q" + strings.Repeat("j", 10_000), "\x1b[200~a paste that never ends"} {
			v := h.visit(newKey(), usual)
			v.output.await(t, `38\.02`)
			io.WriteString(v.keys, keys)
			if keys[0] == 'q' {
				v.session.Wait()
			}
			v.client.Close()
		}
		h.run(nil, "input that is never read", "presets")
	}
	settle(t, base)
}

var costShown = regexp.MustCompile(`Cost (\d+\.\d+) per day`)

func costOn(screen string) (cost float64) {
	if found := costShown.FindStringSubmatch(screen); found != nil {
		cost, _ = strconv.ParseFloat(found[1], 64)
	}
	return cost
}

// BenchmarkClassOfSixty has 60 keyed visitors at 100×30 each nudge a cost five times a second, for five
// seconds a run. An edit is timed from the client's key to the arrival of the frame with its new answer.
// The clients are in this process, so their work and their memory count against the server.
func BenchmarkClassOfSixty(b *testing.B) { benchmarkClass(b, 0) }

// BenchmarkClassOfSixtyBesideHeavyModels adds eight visitors whose models never stop computing.
func BenchmarkClassOfSixtyBesideHeavyModels(b *testing.B) { benchmarkClass(b, 8) }

func benchmarkClass(b *testing.B, heavy int) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(2))
	const visitors, edits, pace = 60, 25, 200 * time.Millisecond
	h := start(b, b.TempDir(), "--open")
	scout := h.visit(nil, usual).expect("", answer)
	costs := []float64{costOn(scout.screen())} // after each nudge, rising
	for i := range edits {
		io.WriteString(scout.keys, "l")
		scout.output.until(b, "a higher cost", scout.screen, func(screen string) bool { return costOn(screen) > costs[i] })
		costs = append(costs, costOn(scout.screen()))
	}
	scout.expect("qd", "").ends()
	h.log.await(b, "exit 0")
	time.Sleep(time.Second) // for the scout's goroutines to end
	baseGoroutines, baseMB := runtime.NumGoroutine(), liveMB()

	var delays []time.Duration
	var editBytes, idleBytes int
	var memory runtime.MemStats
	for b.Loop() {
		class, sent := make([]*visitor, visitors+heavy), make([][]time.Time, visitors)
		for i := range class {
			if i < visitors {
				class[i] = h.visit(newKey(), usual)
				class[i].output.await(b, `38\.02`)
			} else {
				class[i] = h.visit(nil, terminal{name: "xterm", command: heavyCommand})
			}
		}
		received := func() (total int) {
			time.Sleep(time.Second)
			for _, v := range class[:visitors] {
				total += len(v.output.String())
			}
			return total
		}
		before, begin := received(), time.Now()
		var typing sync.WaitGroup
		for i, v := range class[:visitors] {
			typing.Go(func() {
				for edit := range edits {
					due := begin.Add(pace*time.Duration(edit) + pace*time.Duration(i)/visitors)
					time.Sleep(time.Until(due))
					sent[i] = append(sent[i], due) // a key that this busy process sends late is late
					io.WriteString(v.keys, "l")
				}
			})
		}
		typing.Wait()
		after := received()
		editBytes, idleBytes = editBytes+after-before, idleBytes+received()-after
		runtime.ReadMemStats(&memory)
		for i, v := range class {
			v.client.Close()
			if i >= visitors && strings.Contains(v.output.String(), "overhaul:") {
				b.Fatalf("a heavy model stopped early: %s", v.output)
			}
		}
		for i, v := range class[:visitors] {
			v.session.Wait()
			delays = append(delays, replay(b, v.output, sent[i], costs[1:])...)
		}
	}
	settle(b, baseGoroutines)
	slices.Sort(delays)
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(delays[len(delays)/2].Seconds()*1000, "median-ms")
	b.ReportMetric(delays[len(delays)*99/100].Seconds()*1000, "p99-ms")
	b.ReportMetric(float64(editBytes)/float64(len(delays)), "B/edit")
	b.ReportMetric(float64(idleBytes), "idle-B")
	b.ReportMetric(float64(memory.Sys)/(1<<20), "peak-MB")
	b.ReportMetric(liveMB()-baseMB, "left-MB")
	b.ReportMetric(float64(runtime.NumGoroutine()-baseGoroutines), "left-goroutines")
}

const heavyCommand = "uncertainty coupler --draws 100000 --vary life.shape=20%"

// replay finds, after the run, when each edit's answer or a later one reached the screen.
func replay(b *testing.B, output *transcript, sent []time.Time, costs []float64) (delays []time.Duration) {
	screen, release := newEmulator(usual.width, usual.height)
	defer release()
	text, from := output.String(), 0
	for _, c := range output.chunks {
		screen.WriteString(text[from:c.end])
		from = c.end
		for cost := costOn(screen.String()); len(delays) < len(sent) && cost >= costs[len(delays)]; {
			delays = append(delays, c.at.Sub(sent[len(delays)]))
		}
	}
	if len(delays) < len(sent) {
		b.Fatalf("%d of %d edits were answered", len(delays), len(sent))
	}
	return delays
}
