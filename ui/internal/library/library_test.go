package library

import (
	"errors"
	"os"
	"testing"
)

func TestAPOMDPFileIsNotRewrittenUnasked(t *testing.T) {
	t.Chdir(t.TempDir())
	const text = "# my notes\ndiscount: 0.9\nvalues: cost\nstates: 2\nactions: 1\nobservations: 1\nT: * identity\nO: * uniform\nR: * : * : * : * 1\n"
	if err := os.WriteFile("belt.POMDP", []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	d, err := Open(Local{}, "belt.POMDP")
	if err != nil || d.Scenario.Title != "belt.POMDP" || !errors.Is(d.Clash(Local{}, d.Name), ErrRewrite) {
		t.Fatalf("%+v, %v", d, err)
	}
	d, err = Save(Local{}, d.Name, d.Scenario)
	if err != nil || d.Clash(Local{}, d.Name) != nil {
		t.Errorf("a file of our own writing clashes: %v", err)
	}
}
