apiVersion: v1
kind: ConfigMap
metadata:
  name: {{ .Release.Name }}-variables
data:
  LEVEL: {{ .Values.logLevel | quote }}
---
apiVersion: v1
kind: ConfigMap
metadata:
  name: {{ .Release.Name }}-files
data:
  appsettings.Production.json: |
    {{- toPrettyJson .Values.settings | nindent 4 }}
{{- if .Values.password }}
---
apiVersion: v1
kind: Secret
metadata:
  name: {{ .Release.Name }}
data:
  password: {{ .Values.password | b64enc }}
{{- end }}
