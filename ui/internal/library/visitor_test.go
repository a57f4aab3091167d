package library

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func newStore(t *testing.T) *Store {
	store, err := NewStore("", t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	return store
}

func refused(t *testing.T, err error, says string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), says) {
		t.Errorf("got %v, want %q", err, says)
	}
}

func TestAVisitorWritesOnlyPlainNames(t *testing.T) {
	store := newStore(t)
	v := store.Visitor("one")
	for _, name := range []string{"", ".", "..", "../x", "../two/x", "/x", "a/b", `a\b`, "c:x", ".unsaved", "~/x", "a\x00", "a\x1b[2J", strings.Repeat("a", 101)} {
		refused(t, v.Write(name, nil), "plain name")
	}
	if left, _ := os.ReadDir(store.visitors); len(left) > 0 {
		t.Error(left)
	}
	if err := v.Write("bomba de água.toml", []byte("x")); err != nil {
		t.Error(err)
	}
	if err := store.Visitor("").Write("x", nil); !errors.Is(err, ErrGuest) {
		t.Error(err)
	}
}

func TestAVisitorDoesNotWriteThroughALink(t *testing.T) {
	v, outside := newStore(t).Visitor("one"), filepath.Join(t.TempDir(), "x")
	if err := errors.Join(v.Write("a", nil), os.WriteFile(outside, []byte("old"), 0o600), os.Symlink(outside, filepath.Join(v.own, "link"))); err != nil {
		t.Skip(err)
	}
	refused(t, v.Write("link", []byte("new")), "not a plain file")
	if _, err := v.Read("link"); !errors.Is(err, os.ErrNotExist) {
		t.Error(err)
	}
}

func TestQuotas(t *testing.T) {
	store := newStore(t)
	fill := func(v *Visitor, files int, size int64) {
		v.makeFolder()
		for i := range files {
			name := filepath.Join(v.own, fmt.Sprint(i))
			if err := errors.Join(os.WriteFile(name, nil, 0o600), os.Truncate(name, size)); err != nil {
				t.Fatal(err)
			}
		}
	}
	many, large := store.Visitor("many"), store.Visitor("large")
	refused(t, large.Write("x", make([]byte, MaxVisitorFileBytes+1)), "4 MB a file")
	fill(many, MaxVisitorFiles, 0)
	fill(large, MaxVisitorBytes/MaxVisitorFileBytes, MaxVisitorFileBytes)
	for _, v := range []*Visitor{many, large} {
		refused(t, v.Write("x", []byte("x")), "100 files and 20 MB")
		if err := errors.Join(v.Write("0", []byte("x")), v.Remove("1"), v.Write("x", []byte("x"))); err != nil {
			t.Error(err)
		}
	}

	for i := range MaxVisitors - 2 {
		os.Mkdir(filepath.Join(store.visitors, fmt.Sprint(i)), 0o700)
	}
	late, document := store.Visitor("late"), coupler(t)
	refused(t, late.Write("x", nil), "1000 visitors")
	refused(t, late.Drafts().Keep("a.json", late, document, document.Scenario), "1000 visitors")
	if err := many.Write("x", nil); err != nil {
		t.Error(err)
	}
}
