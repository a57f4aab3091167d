package records

import (
	"bufio"
	"bytes"
	"context"
	"database/sql"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"strconv"
	"testing"
	"time"
)

// orders makes a table of n orders, a hundred to an asset, in order of time as a maintenance system lists them.
func orders(prefix string, n int) []byte {
	out, assets := bytes.NewBufferString("order,asset,type,start,end,cost\n"), max(1, n/100)
	out.Grow(64 * n)
	for i := range n {
		start, kind := at("2015-01-01").Add(time.Duration(i/assets*700+i%17)*time.Hour), []Type{PM, CM, Inspection}[i/assets%3]
		if i < assets {
			kind = Install
		}
		fmt.Fprintf(out, "%d,%s-%05d,%s,%s,%s,%d\n", 1000000+i, prefix, i%assets, kind, Stamp(start), Stamp(start.Add(3*time.Hour)), 100+i%900)
	}
	return out.Bytes()
}

// TestMain lets the tests run this program again as another user of a file.
func TestMain(m *testing.M) {
	f, name := File{Path: os.Getenv("RECORDS_TEST_FILE")}, os.Getenv("RECORDS_TEST_ROLE")
	switch name {
	case "":
		os.Exit(m.Run())
	case "stall": // once some of the import has reached the file itself
		size := must(os.Stat(f.Path)).Size()
		must(f.Import(context.Background(), "t", orders("K", 50_000), Import{Progress: func(float64) {
			if must(os.Stat(f.Path)).Size() > size {
				fmt.Println("writing")
				time.Sleep(time.Minute)
			}
		}}))
	default:
		must(f.Import(context.Background(), "t", orders(name, 1000), Import{}))
		must(f.Import(context.Background(), "t", orders("shared", 1000), Import{}))
		for i := range 10 {
			must(f.AddOrder(context.Background(), "both", Order{Number: name + strconv.Itoa(i), Type: PM, Start: at("2024-01-01")}))
		}
	}
}

func other(t *testing.T, f File, role string) *exec.Cmd {
	command := exec.CommandContext(t.Context(), must(os.Executable()))
	command.Env, command.Stderr = append(os.Environ(), "RECORDS_TEST_FILE="+f.Path, "RECORDS_TEST_ROLE="+role), os.Stderr
	return command
}

func TestAKillDuringAnImportLeavesTheFileWhole(t *testing.T) {
	if testing.Short() {
		t.Skip("it needs an import that outgrows the page cache")
	}
	f := fresh(t)
	take(t, f, history)
	before, command := exported(t, f), other(t, f, "stall")
	out := must(command.StdoutPipe())
	must(0, command.Start())
	said, _ := bufio.NewReader(out).ReadString('\n')
	_ = command.Process.Kill()
	if command.Wait() == nil || said != "writing\n" {
		t.Fatal("the import ended before it could be killed")
	}
	f.ReadOnly = true
	if exported(t, f) != before {
		t.Error("the records changed")
	}
	must(0, f.within(t.Context(), reading, func(s *session) error {
		verdict, err := one[string](s, "PRAGMA integrity_check")
		if verdict != "ok" {
			t.Error(verdict)
		}
		return err
	}))
}

func TestTwoWritersLoseNothing(t *testing.T) {
	f := fresh(t)
	writers := []*exec.Cmd{other(t, f, "left"), other(t, f, "right")}
	for _, writer := range writers {
		must(0, writer.Start())
	}
	must(0, f.Check(t.Context()))
	for _, writer := range writers {
		must(0, writer.Wait())
	}
	count := 0
	must(0, f.Each(t.Context(), Selection{}, func(a *Asset) error { count += len(a.Orders); return nil }))
	if count != 3020 {
		t.Errorf("got %d orders", count)
	}
}

// BenchmarkImportOneAsset is the worst case for memory, since an asset's orders are merged together.
func BenchmarkImportOneAsset(b *testing.B) {
	table := regexp.MustCompile(`P-\d+`).ReplaceAll(orders("P", 1_000_000), []byte("P"))
	for b.Loop() {
		must(fresh(b).Import(b.Context(), "t", table, Import{}))
	}
}

func BenchmarkImport(b *testing.B) {
	for _, n := range []int{100_000, 1_000_000} {
		b.Run(fmt.Sprintf("%d orders", n), func(b *testing.B) {
			table := orders("P", n)
			for b.Loop() {
				if done := must(fresh(b).Import(b.Context(), "t", table, Import{})); done.Orders != n {
					b.Fatalf("got %+v", done)
				}
			}
		})
	}
}

func TestAReaderDoesNotMakeAFileThatWasJustRemoved(t *testing.T) {
	f := fresh(t)
	take(t, f, history)
	address := must(f.address(reading))
	must(0, os.Remove(f.Path))
	db := must(sql.Open("sqlite", address))
	defer db.Close()
	if db.Ping() == nil {
		t.Error("it opened")
	}
	if _, err := os.Stat(f.Path); err == nil {
		t.Error("the file is there again")
	}
}
