//go:build unix

package endtoend

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// iw39 is made up, in the layout of SAP's list of orders.
const iw39 = `Equipment,Order,Order Type,Basic start date,Basic finish date,Total actual costs,System status
M1,1001,PM01,2024-01-10,2024-01-11,500,TECO CNF
M1,1002,PM02,2024-02-10,2024-02-10,100,TECO CNF
M1,1003,PM01,2024-03-02,2024-03-02,0,CLSD NCMP
,1004,PM01,2024-04-02,2024-04-02,50,TECO
M1,1005,PM03,2024-05-02,2024-05-02,70,TECO
`

func TestAnSAPExportBecomesAPlanWithoutLeavingTheWorkbench(t *testing.T) {
	home := t.TempDir()
	if err := os.WriteFile(filepath.Join(home, "sap-iw39.csv"), []byte(iw39), 0o666); err != nil {
		t.Fatal(err)
	}
	term := startIn(t, home, exec.Command(build(t), "plant", "--as-of", "2024-06-01"), 100, 30)
	term.expect("", "Press i to import")
	term.expect("i", "sap-iw39.csv")
	term.expect("\r", "Enter then takes 3 work orders")
	term.expect("\r", "A plan needs a policy for each asset")
	term.expect("m", "Attached to M1")
	term.expect("", "2024-") // the date of its next job
	term.line.WriteString("q")
	if err := term.ends(); err != nil {
		t.Error(err)
	}
}
