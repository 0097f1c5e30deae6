<?xml version="1.0" encoding="utf-8"?><testsuites><testsuite id="0" name="clip.transit" package="testsuite/clip.transit" tests="2" errors="0" failures="0" hostname="localhost" timestamp="2026-12-20T06:32:30Z" time="0"><testcase name="HOUSE_01.allowed" time="0" classname="clip.transit"/><testcase name="HOUSE_01.restricted" time="0" classname="clip.transit"><skipped type="not_run" message="filtered out"/></testcase><system-out><![CDATA[This run tested the built-in stub. It certifies nothing.]]></system-out></testsuite><testsuite id="1" name="clir.outgoing_gateway" package="testsuite/clir.outgoing_gateway" tests="1" errors="0" failures="1" hostname="localhost" timestamp="2026-12-20T06:32:30Z" time="0"><testcase name="HOUSE_02" time="0" classname="clir.outgoing_gateway"><failure type="fail" message="IAM at succeeding: calling_party_number is { nature: international, plan: e164, incomplete: false, presentation: restricted, screening: network_provided, digits: &quot;442079460001&quot; }, expected absent"><![CDATA[FAIL HOUSE_02  A restricted number stays at home
  HOUSE 2 (normative): A restricted number stays at home.
    ╭─[suite/house.yaml:24:14]
 24 │       IAM: { calling_party_number: absent }
    ·              ──────────────┬─────────────
    ·                            ╰── IAM at succeeding, CIC 1, 0 ms
  - calling_party_number: absent
  + calling_party_number: { nature: international, plan: e164, incomplete: false, presentation: restricted, screening: network_provided, digits: "442079460001" }
    ╭─[suite/house.yaml:19:12]
 19 │   never: { succeeding: [$national_number] }
    ·            ───────────────┬──────────────
    ·                           ╰── IAM at succeeding, CIC 1, 0 ms
  - calling_party_number: never "2079460001"
  + calling_party_number: { nature: international, plan: e164, incomplete: false, presentation: restricted, screening: network_provided, digits: "442079460001" }
  again: conform7 run --suite suite --fault outgoing_calling_number_let_through_when_restricted --filter HOUSE_02

    0.000 s  IAM  to   SUT at preceding   0200010020010a00020a0884103391091000010a070317029764001000
    0.000 s  IAM  from SUT at succeeding  0100010020010a00020a0884103391091000010a08041744029764001000
    0.000 s  REL  to   SUT at preceding   02000c0200028090
    0.000 s  RLC  from SUT at preceding   02001000
    0.000 s  REL  from SUT at succeeding  01000c0200028090
    0.000 s  RLC  to   SUT at succeeding  01001000
]]></failure></testcase><system-out><![CDATA[This run tested the built-in stub. It certifies nothing.]]></system-out></testsuite></testsuites>
