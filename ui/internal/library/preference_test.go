package library

import "testing"

func TestAVisitorsPreferenceIsTheirOwnAndHidden(t *testing.T) {
	store := newStore(t)
	for _, name := range []string{"first", ""} {
		err := store.Visitor(name).Preference("plot").Set("lines")
		if err != nil {
			t.Fatal(err)
		}
	}
	for name, want := range map[string]string{"first": "lines", "second": "", "": ""} {
		got := store.Visitor(name).Preference("plot").Get()
		if got != want {
			t.Errorf("visitor %q has %q", name, got)
		}
	}
	_, err := store.Visitor("first").Read(".preferences/plot")
	if err == nil {
		t.Error("it is among the visitor's files")
	}
}
