package serve_test

import (
	"io"
	"path/filepath"
	"strings"
	"testing"
)

func TestThePlantIsOfferedOnlyWithADatabaseAndWrittenOnlyIfAllowed(t *testing.T) {
	folder, key := t.TempDir(), newKey()
	db, keys := filepath.Join(folder, "plant.db"), write(t, filepath.Join(folder, "keys"), keyLine(key, ""))
	table := write(t, filepath.Join(folder, "orders.csv"), "asset,type,start\nP-101,CM,2025-04-03 14:30\n")
	records := func(args ...string) string {
		var out strings.Builder
		if local(t.Context(), &out, &out, append(append([]string{"records"}, args...), "--db", db)...) != 0 {
			t.Fatal(&out)
		}
		return out.String()
	}
	records("import", table)

	term := usual
	term.environ = map[string]string{"LANG": "C.UTF-8", "OVERHAUL_DB": db, "HOME": folder, "XDG_DATA_HOME": folder}
	v := start(t, folder, "--open").visit(key, term).expect("", answer).expect("P"+tenMore, tenMoreGive)
	v.client.Close()

	v = start(t, folder, "--authorized-keys", keys, "--db", db).visit(key, usual).expect("P", "P-101").expect("a", "read-only")
	v.client.Close()

	h := start(t, folder, "--authorized-keys", keys, "--open", "--db", db, "--db-writable")
	h.visit(nil, usual).expect("P", "P-101").expect("a", "read-only").client.Close()
	term.command = "plant"
	v = h.visit(key, term).expect("", "P-101")
	io.WriteString(v.keys, "ap\r\r4321\r")
	v.expect("", "Logged a PM").client.Close()
	if listed := records("list", "--format", "csv"); !strings.Contains(listed, "4321") {
		t.Error(listed)
	}
}
