apiVersion: apps/v1
kind: Deployment
metadata:
  name: {{ .Release.Name }}
spec:
  template:
    spec:
      initContainers:
        - name: migrate
          image: shop
      containers:
        - name: shop
          image: shop
          workingDir: /app
          args: ["--workers={{ .Values.workers }}"]
          envFrom:
            - prefix: LOG_
              configMapRef:
                name: {{ .Release.Name }}-variables
          env:
            - name: PORT
              value: {{ .Values.port | quote }}
            - name: DB_PASSWORD_FILE
              value: /run/secrets/password
          volumeMounts:
            - { name: secret, mountPath: /run/secrets }
            - { name: files, mountPath: /app/appsettings.Production.json, subPath: appsettings.Production.json }
      volumes:
        - name: secret
          secret:
            secretName: {{ .Release.Name }}
        - name: files
          configMap:
            name: {{ .Release.Name }}-files
