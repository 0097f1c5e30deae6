# Two lines whose network side is libpri. The sockets are in the working directory.
format: 1
links:
  primary: { protocol: lapd, transport: packet, connect: primary.socket }
  basic: { protocol: lapd, transport: packet, connect: basic.socket }
lines:
  primary: { link: primary, rate: primary, number: "2079460100" }
  basic: { link: basic, rate: basic, number: "1144960300" }
roles:
  network: { caller: primary, callee: basic }
values:
  own_country_code: "44"
  foreign_country_code: "33"
  national_number: "2079460001"
  additional_national_number: "2079460555"
  foreign_number: "199005678"
timers:
  response: 10s
  silence: 50ms
