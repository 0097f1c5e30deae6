# What the exchange on libss7 would claim.
format: 1
implementation:
  name: A transit exchange on libss7
answers:
  role.transit: yes
  service.clip: yes
  service.clir: yes
  service.colp: yes
  service.colr: yes
  service.mcid: yes
