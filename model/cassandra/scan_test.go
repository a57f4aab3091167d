package cassandra

import (
	"reflect"
	"strings"
	"testing"
)

func TestTightAndLooseSpellingsMeanThePlainOne(t *testing.T) {
	for usual, others := range map[string][]string{
		"R: run : ok : * : * -5":   {"R:run:ok:*:*-5", "R: run : ok : * : * - 5", "R:run:ok:*:*- 5", "R:run:ok:*:* -\n5.e0"},
		"R: run : ok : * : * 5":    {"R:run:ok:*:*5", "R:run:ok:*:*+5", "R:run:ok:*:* + 5", "R:run:ok:*:* 5T:* identity"},
		"R: run : ok : * : low .5": {"R:run:ok:*:low+.5", "R:run:ok:*:low.5", "R:run:ok:*:0+0.5"},
		"R: run : ok : * -1 -4":    {"R:run:ok:*-1-4", "R:run:ok:* - 1 - 4", "R:run:ok:* -10e-1- 4"},
		"T: run uniform":           {"T:0uniform", "T:run:*uniform"},
	} {
		want := decode(t, plain+usual)
		if reflect.DeepEqual(want, decode(t, plain)) {
			t.Fatalf("%q changes nothing", usual)
		}
		for _, other := range others {
			if !reflect.DeepEqual(decode(t, plain+other), want) {
				t.Errorf("%q differs from %q", other, usual)
			}
		}
	}
}

func TestTheLastOfARepeatedStatementCounts(t *testing.T) {
	earlier := "discount: + .5\nvalues: reward\nstates: 7\nactions: a b c\nobservations: 1\n"
	if !reflect.DeepEqual(decode(t, earlier+plain), decode(t, plain)) {
		t.Error("an earlier statement left a trace")
	}
}

func TestStraySignsAreRefusedByLine(t *testing.T) {
	for _, text := range []string{"* - - 5", "* -", "* +-5", "* 5-", "low-5", "*x"} {
		_, err := Decode([]byte(plain + "R: run : ok : * : " + text))
		if err == nil || !strings.Contains(err.Error(), "line 8") {
			t.Errorf("%q: got %v", text, err)
		}
	}
}
