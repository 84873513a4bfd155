// A new team is most likely where its maker is.
const zoneField = document.getElementById("id_timezone");
if (!zoneField.value) zoneField.value = Intl.DateTimeFormat().resolvedOptions().timeZone;
